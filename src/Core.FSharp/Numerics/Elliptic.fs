/// Elliptic integrals in Carlson's symmetric form, which has no cancellation as an ellipse becomes a circle.
module internal Rollwerk.Core.Numerics.Elliptic

/// R_D(x, y, z) = (3/2) ∫ dt / ((t + z) √((t + x)(t + y)(t + z))) from 0 to ∞, by the duplication theorem.
let carlsonD (x: float) (y: float) (z: float) : float =
    let rec duplicate (x: float) (y: float) (z: float) (weight: float) (sum: float) =
        let mean = (x + y + 3.0 * z) / 5.0
        let dx, dy = 1.0 - x / mean, 1.0 - y / mean

        // The series below errs by the sixth power of the spread.
        if max (abs dx) (abs dy) > 2e-3 then
            let rootX, rootY, rootZ = sqrt x, sqrt y, sqrt z
            let shift = rootX * rootY + rootY * rootZ + rootZ * rootX

            duplicate
                ((x + shift) / 4.0)
                ((y + shift) / 4.0)
                ((z + shift) / 4.0)
                (weight / 4.0)
                (sum + weight / (rootZ * (z + shift)))
        else
            let dz = -(dx + dy) / 3.0
            let xy, zz = dx * dy, dz * dz
            let e2, e3, e4, e5 = xy - 6.0 * zz, (3.0 * xy - 8.0 * zz) * dz, 3.0 * (xy - zz) * zz, xy * zz * dz

            let series =
                1.0 - 3.0 / 14.0 * e2 + e3 / 6.0 + 9.0 / 88.0 * e2 * e2 - 3.0 / 22.0 * e4 - 9.0 / 52.0 * e2 * e3
                + 3.0 / 26.0 * e5

            3.0 * sum + weight * series / (mean * sqrt mean)

    duplicate x y z 1.0 0.0

/// The complete integrals of parameter m.
[<Struct>]
type Complete =
    {
        K: float
        E: float
        /// (K - E)/m.
        D: float
        /// (E - (1 - m) K)/m.
        B: float
    }

/// The complete integrals from the complementary parameter 1 - m, which keeps its digits for slender ellipses.
let complete (complement: float) : Complete =
    let d = carlsonD 0.0 complement 1.0 / 3.0
    let b = complement * carlsonD 0.0 1.0 complement / 3.0
    { K = b + d; E = b + complement * d; D = d; B = b }
