namespace Rollwerk.Documents;

/// <summary>The LaTeX commands that stand for one sign, one word or one accent.</summary>
internal static class LatexCommands
{
    private const string Letters =
        "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ varkappa ϰ lambda λ mu μ "
        + "nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω ell ℓ partial ∂";

    private const string UprightLetters =
        "Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω infty ∞ nabla ∇ Re ℜ Im ℑ emptyset ∅ "
        + "ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ degree ° % % _ _ # # & & top ⊤";

    private const string Operators =
        "cdot ⋅ times × div ÷ pm ± mp ∓ ast ∗ star ⋆ circ ∘ bullet ∙ otimes ⊗ oplus ⊕ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ lt < gt > ll ≪ gg ≫ "
        + "approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ propto ∝ lesssim ≲ gtrsim ≳ in ∈ notin ∉ subset ⊂ subseteq ⊆ cup ∪ cap ∩ setminus ∖ "
        + "to → rightarrow → leftarrow ← gets ← leftrightarrow ↔ mapsto ↦ Rightarrow ⇒ implies ⇒ Leftarrow ⇐ Leftrightarrow ⇔ iff ⇔ "
        + "uparrow ↑ downarrow ↓ forall ∀ exists ∃ land ∧ wedge ∧ lor ∨ vee ∨ neg ¬ perp ⊥ parallel ∥ angle ∠ mid ∣ colon : prime ′ "
        + "sum ∑ prod ∏ int ∫ iint ∬ iiint ∭ oint ∮ { { } } lbrace { rbrace } langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ "
        + "vert | lvert | rvert | | ‖ Vert ‖ lVert ‖ rVert ‖ bmod mod";

    private const string Functions =
        "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp ln log lg max min sup inf lim det arg dim gcd";

    public static IReadOnlyDictionary<string, MathNode> Atoms { get; } = new Dictionary<string, MathNode>(
    [
        .. Pairs(Letters, sign => new MathName(sign)),
        .. Pairs(UprightLetters, sign => new MathName(sign, MathFont.Upright)),
        .. Pairs(Operators, sign => new MathOperator(sign)),
        .. Functions.Split(' ').Select(name => KeyValuePair.Create<string, MathNode>(name, new MathFunction(name))),
    ])
    {
        [","] = new MathSpace(0.17),
        [":"] = new MathSpace(0.22),
        [";"] = new MathSpace(0.28),
        [" "] = new MathSpace(0.28),
        ["!"] = new MathSpace(0),
        ["quad"] = new MathSpace(1),
        ["qquad"] = new MathSpace(2),
    };

    public static IReadOnlyDictionary<string, string> Accents { get; } = new Dictionary<string, string>
    {
        ["hat"] = "ˆ",
        ["widehat"] = "ˆ",
        ["check"] = "ˇ",
        ["bar"] = "¯",
        ["overline"] = "‾",
        ["tilde"] = "˜",
        ["widetilde"] = "˜",
        ["dot"] = "˙",
        ["ddot"] = "¨",
        ["vec"] = "→",
    };

    /// <summary>The brackets around each environment, and whether its cells start at the left.</summary>
    public static IReadOnlyDictionary<string, (string Open, string Close, bool AlignsLeft)> Environments { get; } =
        new Dictionary<string, (string, string, bool)>
        {
            ["matrix"] = ("", "", false),
            ["pmatrix"] = ("(", ")", false),
            ["bmatrix"] = ("[", "]", false),
            ["vmatrix"] = ("|", "|", false),
            ["cases"] = ("{", "", true),
            ["aligned"] = ("", "", true),
        };

    /// <summary>Sizes are chosen by the content, so these change nothing.</summary>
    public static bool IsIgnored(string name) => name is "displaystyle" or "textstyle" or "limits" or "nolimits" or "middle"
        or "big" or "Big" or "bigg" or "Bigg" or "bigl" or "bigr" or "Bigl" or "Bigr" or "biggl" or "biggr";

    private static IEnumerable<KeyValuePair<string, MathNode>> Pairs(string list, Func<string, MathNode> node) =>
        list.Split(' ').Chunk(2).Select(pair => KeyValuePair.Create(pair[0], node(pair[1])));
}
