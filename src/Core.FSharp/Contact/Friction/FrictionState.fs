namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// How far the final fields of increments are from Coulomb's law. The first two are relative to μ max p.
type internal FrictionResiduals =
    {
        /// The greatest |q| - μ p.
        Cone: float
        /// The greatest |q - Π(q + ρ w)|.
        Law: float
        /// The error of the prescribed forces over μ F.
        Balance: float
    }

/// A converged increment. No field is changed once it is made, so states share them.
[<ReferenceEquality>]
type internal FrictionState =
    {
        /// The normal contact for the unloaded gap plus Lift.
        Normal: NormalState
        Control: Control
        /// The normal displacement that the shear causes.
        Lift: float<mm>[]
        Traction: Planar<float<MPa>[]>
        /// On the whole window, since a cell that closes sticks with the displacement that it has.
        Displacement: Planar<float<mm>[]>
        Shift: Planar<float<mm>>
        /// The change of the shift in this increment; in steady rolling, while one cell passes.
        Advance: Planar<float<mm>>
        Sticks: bool[]
        /// The length of the slip of each loaded cell in this increment.
        Slip: float<mm>[]
        DissipatedEnergy: float<N mm>
        Residuals: FrictionResiduals
        Iterations: int
    }

[<RequireQualifiedAccess>]
module internal FrictionStates =
    let exact: FrictionResiduals = { Cone = 0.0; Law = 0.0; Balance = 0.0 }

    let worst (a: FrictionResiduals) (b: FrictionResiduals) : FrictionResiduals =
        { Cone = max a.Cone b.Cone; Law = max a.Law b.Law; Balance = max a.Balance b.Balance }

    let both (value: 'T) : Planar<'T> = { AlongX = value; AlongY = value }

    let atRest (grid: ContactGrid) : FrictionState =
        let none = Array.zeroCreate<float> grid.Cells

        { Normal =
            { Grid = grid
              Pressure = withUnit<MPa> none
              Displacement = withUnit<mm> none
              Approach = 0.0<mm>
              Iterations = 0
              Work = 0.0 }
          Control = Control.Force 0.0<N>
          Lift = withUnit<mm> none
          Traction = both (withUnit<MPa> none)
          Displacement = both (withUnit<mm> none)
          Shift = both 0.0<mm>
          Advance = both 0.0<mm>
          Sticks = Array.zeroCreate grid.Cells
          Slip = withUnit<mm> none
          DissipatedEnergy = 0.0<N mm>
          Residuals = exact
          Iterations = 0 }

    let combinePlanar (first: Planar<float<mm>[]>) (factor: float) (second: Planar<float<mm>[]>) : Planar<float<mm>[]> =
        { AlongX = GridFields.combine first.AlongX factor second.AlongX
          AlongY = GridFields.combine first.AlongY factor second.AlongY }

    let force (state: FrictionState) : float<N> = GridFields.integral state.Normal.Grid state.Normal.Pressure

    let shearForce (state: FrictionState) : Planar<float<N>> =
        { AlongX = GridFields.integral state.Normal.Grid state.Traction.AlongX
          AlongY = GridFields.integral state.Normal.Grid state.Traction.AlongY }

    /// Completes a state from its tractions: the slip w = Δδ - (u - u_old), what sticks, the loss and the residuals.
    let judge (task: ShearTask) (tolerance: float) (earlier: Planar<float<mm>[]>) (state: FrictionState) : FrictionState =
        let grid, rho, p = state.Normal.Grid, task.Stiffness, state.Normal.Pressure
        let q, u = state.Traction, state.Displacement
        let scale = task.Coefficient * GridFields.greatest p
        let sticks, slip = Array.zeroCreate<bool> grid.Cells, Array.zeroCreate<float<mm>> grid.Cells
        let mutable cone = 0.0<MPa>
        let mutable law = 0.0<MPa>
        let mutable loss = 0.0<MPa mm>

        for cell in 0 .. grid.Cells - 1 do
            let qx, qy, bound = q.AlongX[cell], q.AlongY[cell], task.Coefficient * p[cell]

            if p[cell] > 0.0<MPa> then
                let wx = state.Advance.AlongX - u.AlongX[cell] + earlier.AlongX[cell]
                let wy = state.Advance.AlongY - u.AlongY[cell] + earlier.AlongY[cell]
                let trialX, trialY = qx + rho * wx, qy + rho * wy
                let shrink = if hypot trialX trialY > bound then bound / hypot trialX trialY else 1.0
                cone <- max cone (hypot qx qy - bound)
                law <- max law (hypot (qx - shrink * trialX) (qy - shrink * trialY))

                // What is left of the slip in a cell that sticks is the error of the iteration.
                if task.Coefficient = 0.0 || (rho * hypot wx wy > tolerance * scale && shrink < 1.0) then
                    slip[cell] <- hypot wx wy
                    loss <- loss + qx * wx + qy * wy
                else
                    sticks[cell] <- true
            elif qx <> 0.0<MPa> || qy <> 0.0<MPa> then
                cone <- max cone (hypot qx qy)

        let imbalance (control: ShearControl) (traction: float<MPa>[]) =
            match control with
            | ShearControl.Force given -> GridFields.integral grid traction - given
            | ShearControl.Advance _ -> 0.0<N>

        let unbalanced = hypot (imbalance task.Control.AlongX q.AlongX) (imbalance task.Control.AlongY q.AlongY)

        { state with
            Sticks = sticks
            Slip = slip
            DissipatedEnergy = loss * grid.CellArea
            Residuals =
                { Cone = relativeTo scale cone
                  Law = relativeTo scale law
                  Balance = relativeTo (task.Coefficient * force state) unbalanced } }
