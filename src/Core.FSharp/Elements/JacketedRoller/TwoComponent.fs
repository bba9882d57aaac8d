/// A stiff jacket on a soft core, as two bonded rings pressed on a flat track.
module internal Rollwerk.Core.Elements.JacketedRollers.TwoComponent

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics
open Rollwerk.Core.Elements.JacketedRollers.BondedRings

let private origin =
    "Classical: Michell's solution for rings", "Kunz does not print his formulas. This model was not compared with measurements."

let complianceEquation: Equation =
    Sources.beyond
        "ring-compliance"
        "Compliance of jacket and core under a line load"
        origin
        @"G(\theta) = \frac{1}{\pi} \left( \frac{c_0}{2} + \sum_{n = 1}^{\infty} c_n \cos n \theta \right)"
        ("Plane strain; jacket, core and rigid hub are bonded. c_n is the radial displacement under the load cos nθ. "
         + "Above the last order it is that of a half-plane.")

let contactEquation: Equation =
    Sources.beyond
        "ring-contact"
        "Contact of a two-component roller, solved on a grid"
        origin
        (@"\frac{x^2}{d_R} + \int G(\frac{2 (x - \xi)}{d_R}) p(\xi) d\xi \ge w, \quad \text{with equality where } p > 0 \\ "
         + @"l_a \int p dx = F")
        ("Small strains, no friction, no effects of the side faces. An elastic track adds the dent of a half-plane, "
         + "measured from a point one roller radius away.")

let stressEquation: Equation =
    Sources.beyond
        "ring-stress"
        "Stress in jacket and core"
        origin
        @"\sigma_{ij}(r, \theta) = \sum_n p_n S_{ij}(n, r) \cos (n \theta - \phi_{ij})"
        "The harmonics p_n of the pressure, each with the rings' answer S. Here x is the hoop, y the axial and z the radial direction."

let private mostOrders = 30_000

/// Two rings, with their harmonics from the order 0.
type private Body =
    { Rings: Ring[]
      Harmonics: Harmonic[] }

    member this.Jacket: Ring = Array.last this.Rings
    member this.Radius: float<mm> = this.Jacket.Outer

/// n c_n of a half-plane.
let private tail (solid: Elasticity) : float<1 / MPa> = 2.0 * (1.0 - square solid.PoissonsRatio) / solid.YoungsModulus

/// The half-plane's share of the series is a logarithm, which is integrated exactly over a cell; the rest is smooth.
let private lags (body: Body) (track: Material) (compliances: float<1 / MPa>[]) (grid: ContactGrid) : Lags =
    let own = tail body.Jacket.Solid
    let both = own + (Materials.elasticity track |> Option.map tail |> Option.defaultValue 0.0< / MPa>)
    let rest = compliances |> Array.mapi (fun order c -> if order = 0 then c / 2.0 else c - own / float order)
    let primitive (x: float<mm>) = x * (log (abs x / body.Radius) - 1.0)

    Array.init grid.Columns (fun lag ->
        let x, cell = float lag * grid.CellX, grid.CellX
        let angle = x / body.Radius
        let struct (smooth, _) = series rest angle
        let chordOverArc = if lag = 0 then 1.0 else 2.0 * sin (angle / 2.0) / angle
        let logarithm = primitive (x + cell / 2.0) - primitive (x - cell / 2.0) + cell * log chordOverArc
        float ((smooth * cell - both * logarithm) / Math.PI))
    |> Lags.even grid.Columns

/// The amplitudes of r σ_r on the tread, for a pressure that is even in x.
let private loadHarmonics (body: Body) (state: NormalState) : float<N / mm>[] =
    let grid = state.Grid

    let folded =
        Array.init (grid.Columns / 2 + 1) (fun lag -> (if lag = 0 then 1.0 else 2.0) * state.Pressure[grid.Columns / 2 + lag])

    Array.init body.Harmonics.Length (fun order ->
        let struct (sum, _) = series folded (float order * grid.CellX / body.Radius)
        -sum * grid.CellX / (if order = 0 then 2.0 * Math.PI else Math.PI))

/// The stresses of one ring on a circle at some depth, at the given angles from the contact.
let private onCircle
    (body: Body)
    (state: NormalState, load: float<N / mm>[])
    (angles: float list)
    (layer: int)
    (depth: float<mm>)
    : JacketStress.Sample list =
    let radius = body.Radius - depth
    // A harmonic fades as exp(-n depth / R).
    let count =
        if depth > 0.0<mm> then
            int (min (float load.Length) (2.0 + 30.0 * body.Radius / depth))
        else
            load.Length

    let answers = Array.init count (fun order -> amplitudes body.Rings body.Harmonics[order] layer radius)

    let terms (part: Amplitudes -> float<N / mm>) =
        answers |> Array.mapi (fun order unit -> part unit / 1.0<N / mm> * load[order] / radius)

    let radialTerms, hoopTerms, shearTerms = terms _.P, terms _.H, terms _.T

    [ for angle in angles ->
          let struct (radial, _) = series radialTerms angle
          let struct (hoop, _) = series hoopTerms angle
          let struct (_, shear) = series shearTerms angle
          // On the tread both normal stresses converge slowly, and lack the same short waves of the pressure.
          let lack =
              if depth > 0.0<mm> then
                  0.0<MPa>
              else
                  -Grid.interpolate state.Grid state.Pressure (angle * radius) 0.0<mm> - radial

          let axial = body.Rings[layer].Solid.PoissonsRatio * (radial + hoop + 2.0 * lack)
          { Depth = depth; Stress = { Stress.diagonal (hoop + lack) axial (radial + lack) with Xz = -shear } } ]

let private geometric (steps: int) (first: float<'u>, last: float<'u>) : float<'u> list =
    [ for step in 0..steps -> if step = steps then last else first * (last / first) ** (float step / float steps) ]

/// The circles of jacket and core, from the outside inwards; each starts below the centre of the contact.
let private survey (body: Body) (solved: FittedContact.Solved) : JacketStress.Sample list list * JacketStress.Sample list list =
    let edge = solved.SemiAxisX / body.Radius

    // Bending of the jacket moves the worst point towards the edge of the contact; shear at the hub peaks far round.
    let angles =
        [ for step in 0..15 -> edge * float step / 10.0 ]
        @ geometric (max 4 (int (8.0 * log (0.5 / edge)))) (1.6 * edge, 0.8)
        @ [ for step in 10..36 -> Math.PI * float step / 36.0 ]

    let circle = onCircle body (solved.State, loadHarmonics body solved.State) angles
    let thickness, toHub = body.Radius - body.Jacket.Inner, body.Radius - body.Rings[0].Inner
    let shallowest = 5.0 * body.Radius / float body.Harmonics.Length
    List.map (circle 1) (0.0<mm> :: geometric 48 (shallowest, thickness)), List.map (circle 0) (geometric 16 (thickness, toHub))

let private bodyOf (rings: Ring[]) (halfWidth: float<mm>) : Audited<Body> =
    let jacket = Array.last rings
    let wanted = jacket.Outer / min (halfWidth / 40.0) ((jacket.Outer - jacket.Inner) / 20.0)
    let orders = int (Math.Clamp(ceil wanted, 400.0, float mostOrders))
    let harmonics = Array.init (orders + 1) (harmonic rings) |> Array.choose id

    audit {
        if harmonics.Length <= orders then
            return! Error(CalculationError.NotFinite(complianceEquation.Id, "compliance of the rings"))

        if wanted > 4.0 * float mostOrders then
            do!
                Audit.warn
                    Warnings.gridTooCoarse
                    "The contact or the jacket is too thin for the series; stresses near the tread may be missed."

        return { Rings = rings; Harmonics = harmonics }
    }

let private recordCompliance (body: Body) (compliances: float<1 / MPa>[]) : Audited<unit> =
    let core, jacket, last = body.Rings[0], body.Jacket, compliances.Length - 1

    let coefficient (order: int) =
        Symbol<1 / MPa>($"c_{order}", $"compliance of order {order}", UnitLabel "1/MPa").Is compliances[order]

    audit {
        do!
            Audit.step
                complianceEquation
                [ Glossary.hubDiameter.Is(2.0 * core.Inner)
                  Symbol("d_K", "outer diameter of the core", Units.mm).Is(2.0 * core.Outer)
                  Glossary.diameter.Is(2.0 * jacket.Outer)
                  Symbol("E_K", "creep modulus of the core", Units.megapascal).Is core.Solid.YoungsModulus
                  Symbol(@"\nu_K", "Poisson's ratio of the core", Units.one).Is core.Solid.PoissonsRatio
                  Glossary.jacketModulus.Is jacket.Solid.YoungsModulus
                  Glossary.jacketRatio.Is jacket.Solid.PoissonsRatio ]
                [ coefficient 0; coefficient 1; coefficient 2; Symbol("N", "last order computed", Units.one).Is(float last) ]

        do!
            Audit.certify
                "ring-series"
                "Relative difference between the last compliance computed and that of a half-plane, which continues the series."
                (abs (float last * compliances[last] / tail jacket.Solid - 1.0))
                5e-3
    }

let solve
    (execution: Execution)
    (track: Material)
    (rings: Ring[])
    (width: float<mm>)
    (force: float<N>)
    : Audited<JacketedRollerContact> =
    let core, jacket = rings[0], rings[1]
    let diameter = 2.0 * jacket.Outer

    let hertzWidth =
        HertzFormulas.lineHalfWidth jacket.Outer (Materials.contactModulus (Material.Elastic jacket.Solid) track) (force / width)

    audit {
        let! body = bodyOf rings hertzWidth
        let compliances = Array.map (compliance rings) body.Harmonics
        do! recordCompliance body compliances

        let setting: FittedContact.Setting =
            { Gap = fun x _ -> square x / diameter
              Compliance = lags body track compliances
              Force = force / width * 1.0<mm>
              LongestWindow = diameter }

        let! window = Audit.ofResult (FittedContact.window execution setting (Grid.planeStrain 65 (2.4 * hertzWidth)))
        let grid = { window with Columns = 1025 }
        let! solved = FittedContact.solve execution setting grid

        do!
            Audit.step
                contactEquation
                [ Glossary.force.Is force
                  Glossary.runningWidth.Is width
                  Glossary.diameter.Is diameter
                  for solid in Option.toList (Materials.elasticity track) do
                      Glossary.trackModulus.Is solid.YoungsModulus
                  yield! FittedContact.gridFigures grid ]
                [ Glossary.halfWidth.Reports("half_width", solved.SemiAxisX)
                  Glossary.peakPressure.Reports("peak_pressure", solved.Summary.Peak)
                  Glossary.flattening.Reports("flattening", solved.State.Approach) ]

        do! FittedContact.errorEstimate false setting solved
        let inJacket, inCore = survey body solved
        let examined = inJacket @ inCore |> List.sumBy List.length
        do! Audit.step stressEquation [] [ Symbol("n_s", "points examined", Units.one).Is(float examined) ]
        let! ofJacket = JacketStress.ofSamples "peak" jacket.Solid (List.concat inJacket) |> Audit.within "jacket"
        let pressed = inJacket.Head |> List.minBy _.Stress.Zz
        let! ofEdge = JacketStress.atEdge jacket.Solid solved.Summary.Peak pressed.Stress.Xx |> Audit.within "jacket"
        let! ofCore = JacketStress.ofSamples "core" core.Solid (List.concat inCore) |> Audit.within "core"

        let belowCentre (solid: Elasticity) (circles: JacketStress.Sample list list) =
            [ for circle in circles -> circle.Head.Depth, JacketStress.stressAndStrain solid circle.Head.Stress ]

        return
            { SemiAxisAlong = solved.SemiAxisX
              SemiAxisAcross = None
              PeakPressure = Some solved.Summary.Peak
              Flattening = solved.State.Approach
              InJacket = Some ofJacket
              AtEdge = Some ofEdge
              InCore = Some ofCore
              Curves =
                lazy
                    { PressureAlong = FittedContact.pressureAlong solved.State
                      PressureAcross = []
                      BelowCentre = belowCentre jacket.Solid inJacket @ belowCentre core.Solid inCore }
              PressureField = None }
    }
