using UnitsNet;
using Model = Rollwerk.Core.Elements.BallBearings;

namespace Rollwerk;

/// <summary>The equilibrium of a ball bearing.</summary>
public sealed class BallBearingSolution : Solution
{
    internal BallBearingSolution(Model.BallBearingSolution source, Core.Evidence evidence)
        : base(evidence)
    {
        State = new BallBearingState(source.State);
        Study = source.Study.Map(curve => curve.Map(state => new BallBearingState(state)));
    }

    /// <summary>The state under the load that was given.</summary>
    public BallBearingState State { get; }

    /// <summary>For each axial force of the study, the states in order of speed; empty without a study.</summary>
    public IReadOnlyList<IReadOnlyList<BallBearingState>> Study { get; }
}

/// <summary>A ball bearing in equilibrium under one load at one speed. Movements count from just-touching contact.</summary>
public sealed class BallBearingState
{
    private readonly Model.BallBearingState source;

    internal BallBearingState(Model.BallBearingState source) =>
        (this.source, Balls) = (source, source.Balls.Map(ball => new BallState(ball)));

    /// <summary>The speed of the inner ring.</summary>
    public RotationalSpeed Speed => RotationalSpeed.FromRadiansPerSecond(source.Applied.Speed);

    /// <summary>The axial force that the running bearing carries.</summary>
    public Force AxialForce => Force.FromNewtons(source.AxialForce);

    /// <summary>The movement of the inner ring along the thrust.</summary>
    public Length AxialDisplacement => Length.FromMillimeters(source.AxialDisplacement);

    /// <summary>The movement of the inner ring along x.</summary>
    public Length RadialDisplacementX => Length.FromMillimeters(source.RadialDisplacementX);

    /// <summary>The movement of the inner ring along y.</summary>
    public Length RadialDisplacementY => Length.FromMillimeters(source.RadialDisplacementY);

    /// <summary>The tilt of the inner ring about x.</summary>
    public Angle TiltX => Angle.FromRadians(source.TiltX);

    /// <summary>The tilt of the inner ring about y.</summary>
    public Angle TiltY => Angle.FromRadians(source.TiltY);

    /// <summary>The balls, the first one on the x axis.</summary>
    public IReadOnlyList<BallState> Balls { get; }

    /// <summary>The first ball with the greatest inner load.</summary>
    public BallState MostLoadedBall => Balls[source.MostLoaded];

    /// <summary>The tangent stiffness along the thrust.</summary>
    public ForcePerLength AxialStiffness => ForcePerLength.FromNewtonsPerMillimeter(source.Stiffness[2, 2]);

    /// <summary>The tangent stiffness along x.</summary>
    public ForcePerLength RadialStiffnessX => ForcePerLength.FromNewtonsPerMillimeter(source.Stiffness[0, 0]);

    /// <summary>The tangent stiffness along y.</summary>
    public ForcePerLength RadialStiffnessY => ForcePerLength.FromNewtonsPerMillimeter(source.Stiffness[1, 1]);

    /// <summary>The tangent stiffness about x.</summary>
    public RotationalStiffness TiltStiffnessX => RotationalStiffness.FromNewtonMillimetersPerRadian(source.Stiffness[3, 3]);

    /// <summary>The tangent stiffness about y.</summary>
    public RotationalStiffness TiltStiffnessY => RotationalStiffness.FromNewtonMillimetersPerRadian(source.Stiffness[4, 4]);

    /// <summary>The estimated friction torque; null unless it was asked for.</summary>
    public Torque? FrictionTorque => source.FrictionTorque.ToNullable(torque => Torque.FromNewtonMillimeters(torque));

    /// <summary>The estimated friction heat; null unless it was asked for.</summary>
    public Power? Heat => source.Heat.ToNullable(heat => Power.FromMilliwatts(heat));

    /// <summary>An entry of the 5 × 5 tangent stiffness, which is not symmetric at speed.</summary>
    /// <param name="row">0 to 4: the forces along x, y, z in N and the moments about x, y in N mm.</param>
    /// <param name="column">0 to 4: the movements along x, y, z in mm and the tilts about x, y in rad.</param>
    /// <returns>The derivative of that load with respect to that movement, in those units.</returns>
    public double Stiffness(int row, int column)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)row, 4u, nameof(row));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)column, 4u, nameof(column));
        return source.Stiffness[row, column];
    }
}

/// <summary>One ball in equilibrium.</summary>
public sealed class BallState
{
    private readonly Model.BallState source;

    internal BallState(Model.BallState source) => this.source = source;

    /// <summary>Its angle from the x axis.</summary>
    public Angle Azimuth => Angle.FromRadians(source.Azimuth);

    /// <summary>The contact with the inner ring; null if the ball has left it.</summary>
    public BallContact? Inner => source.Inner.OrNull(contact => new BallContact(contact));

    /// <summary>The contact with the outer ring; null only for a loose ball at rest.</summary>
    public BallContact? Outer => source.Outer.OrNull(contact => new BallContact(contact));

    /// <summary>The speed at which it circles the bearing's axis.</summary>
    public RotationalSpeed OrbitSpeed => RotationalSpeed.FromRadiansPerSecond(source.OrbitSpeed);

    /// <summary>Its centrifugal force.</summary>
    public Force CentrifugalForce => Force.FromNewtons(source.CentrifugalForce);

    /// <summary>Its gyroscopic moment.</summary>
    public Torque GyroscopicMoment => Torque.FromNewtonMillimeters(source.GyroscopicMoment);
}

/// <summary>The contact of a ball with one raceway.</summary>
public sealed class BallContact
{
    private readonly Model.BallContact source;

    internal BallContact(Model.BallContact source) => this.source = source;

    /// <summary>The normal force.</summary>
    public Force Load => Force.FromNewtons(source.Load);

    /// <summary>The running contact angle.</summary>
    public Angle Angle => Angle.FromRadians(source.Angle);

    /// <summary>The long semi-axis of the ellipse.</summary>
    public Length SemiAxisLong => Length.FromMillimeters(source.SemiAxisLong);

    /// <summary>The short semi-axis of the ellipse.</summary>
    public Length SemiAxisShort => Length.FromMillimeters(source.SemiAxisShort);

    /// <summary>The pressure at the centre.</summary>
    public Pressure Pressure => Pressure.FromMegapascals(source.Pressure);

    /// <summary>The approach of ball and raceway.</summary>
    public Length Approach => Length.FromMillimeters(source.Approach);
}
