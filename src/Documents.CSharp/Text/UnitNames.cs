namespace Rollwerk.Documents;

/// <summary>The units that can be named by one word, and the names of the kinds of quantity for messages.</summary>
internal static class UnitNames
{
    private static readonly Unit Metre = new(new Dimension(Length: 1));
    private static readonly Unit Kilogram = new(new Dimension(Mass: 1));
    private static readonly Unit Second = new(new Dimension(Time: 1));
    private static readonly Unit Revolution = new(new Dimension(Angle: 1));
    private static readonly Unit Kelvin = new(new Dimension(Temperature: 1));
    private static readonly Unit Newton = Kilogram.Times(Metre).Times(Second, -2);
    private static readonly Unit Pascal = Newton.Times(Metre, -2);
    private static readonly Unit Joule = Newton.Times(Metre);

    private static readonly (Unit Unit, string Name)[] Kinds =
    [
        (Unit.One, "a pure number"), (Metre, "a length"), (Metre.Times(Metre), "an area"), (Metre.Times(Metre, 2), "a volume"),
        (Kilogram, "a mass"), (Second, "a time"), (Revolution, "an angle or a number of revolutions"), (Kelvin, "a temperature"),
        (Newton, "a force"), (Pascal, "a stress or pressure"), (Joule, "a moment or an energy"),
        (Newton.Times(Metre, -1), "a force per length"), (Metre.Times(Second, -1), "a speed"),
        (Revolution.Times(Second, -1), "a speed of rotation"), (Unit.One.Times(Second, -1), "a frequency"),
        (Kilogram.Times(Metre, -3), "a density"), (Kilogram.Times(Metre, -2), "a mass per area"),
        (Kilogram.Times(Metre, -1), "a mass per length"), (Pascal.Times(Metre, 0.5), "a stress intensity"),
        (Pascal.Times(Second), "a dynamic viscosity"), (Metre.Times(Metre).Times(Second, -1), "a kinematic viscosity"),
        (Joule.Times(Second, -1), "a power"),
    ];

    private static readonly Dictionary<string, Unit> Words = Build();

    public static Dimension Viscosity => Pascal.Times(Second).Dimension;

    /// <summary>The unit that is spelt exactly so.</summary>
    public static bool TryFind(string word, out Unit unit) => Words.TryGetValue(word, out unit);

    /// <summary>The words that differ from this one by letter case at most.</summary>
    public static IEnumerable<string> InAnyCase(string word) =>
        Words.Keys.Where(known => known.Equals(word, StringComparison.OrdinalIgnoreCase));

    public static string? KindOf(Dimension dimension) => Array.Find(Kinds, kind => kind.Unit.Dimension == dimension).Name;

    private static Dictionary<string, Unit> Build()
    {
        var words = new Dictionary<string, Unit>(StringComparer.Ordinal);

        void Add(string spellings, Unit unit)
        {
            foreach (string spelling in spellings.Split(' '))
            {
                words.Add(spelling, unit);
            }
        }

        // Only prefixes that engineers use with the unit: a megametre would be a slip of the shift key.
        void AddMetric(string symbol, string prefixes, Unit unit)
        {
            words.Add(symbol, unit);
            foreach (char prefix in prefixes)
            {
                int power = prefix switch { 'p' => -12, 'n' => -9, 'u' => -6, 'm' => -3, 'c' => -2, 'd' => -1, 'k' => 3, 'M' => 6, _ => 9 };
                words.Add(prefix + symbol, unit.Scaled(power));
            }
        }

        var inch = Metre.Scaled(-4, 254);
        var poundForce = Newton.Scaled(-13, 44482216152605);
        var minute = Second.Scaled(0, 60);

        AddMetric("m", "pnumcdk", Metre);
        foreach (var (prefix, power) in new[] { ("", 0), ("kilo", 3), ("centi", -2), ("milli", -3), ("micro", -6), ("nano", -9) })
        {
            Add($"{prefix}metre {prefix}metres {prefix}meter {prefix}meters", Metre.Scaled(power));
        }

        Add("micron microns", Metre.Scaled(-6));
        Add("Å angstrom Angstroms", Metre.Scaled(-10));
        Add("in inch inches \" ″", inch);
        Add("mil thou", inch.Scaled(-3));
        Add("uin", inch.Scaled(-6));
        Add("ft", inch.Scaled(0, 12));
        Add("l L", Metre.Times(Metre, 2).Scaled(-3));
        AddMetric("g", "mk", Kilogram.Scaled(-3));
        Add("t tonne tonnes", Kilogram.Scaled(3));
        Add("lb lbm", Kilogram.Scaled(-8, 45359237));
        AddMetric("s", "um", Second);
        Add("sec second seconds", Second);
        Add("min minute minutes", minute);
        Add("h hr hrs hour hours", Second.Scaled(0, 3600));
        Add("d day days", Second.Scaled(0, 86400));
        AddMetric("Hz", "k", Unit.One.Times(Second, -1));
        AddMetric("N", "umkM", Newton);
        Add("daN", Newton.Scaled(1));
        Add("newton newtons", Newton);
        Add("kgf kp", Newton.Scaled(-5, 980665));
        Add("lbf", poundForce);
        Add("kip", poundForce.Scaled(3));
        AddMetric("Pa", "mkMG", Pascal);
        AddMetric("bar", "m", Pascal.Scaled(5));
        Add("psi", poundForce.Times(inch, -2));
        Add("ksi", poundForce.Times(inch, -2).Scaled(3));
        AddMetric("Nm", "mkM", Joule);
        AddMetric("Nmm", "k", Joule.Scaled(-3));
        Add("Ncm", Joule.Scaled(-2));
        AddMetric("J", "umkM", Joule);
        AddMetric("W", "mk", Joule.Times(Second, -1));
        AddMetric("Pas", "m", Pascal.Times(Second));
        Add("cP", Pascal.Times(Second).Scaled(-3));
        AddMetric("St", "c", Metre.Times(Metre).Times(Second, -1).Scaled(-4));
        AddMetric("rev", "kM", Revolution);
        Add("r U revs revolution revolutions", Revolution);
        Add("rpm", Revolution.Times(minute, -1));
        AddMetric("rad", "um", Revolution.Scaled(0, 1, 2 * Math.PI));
        Add("deg degree degrees °", Revolution.Scaled(0, 1, 360));
        Add("arcmin ' ′", Revolution.Scaled(0, 1, 360 * 60));
        Add("arcsec", Revolution.Scaled(0, 1, 360 * 3600));
        Add("K °C degC", Kelvin);
        Add("°F degF", Kelvin.Scaled(0, 5, 9));
        Add("% percent", Unit.One.Scaled(-2));
        Add("‰", Unit.One.Scaled(-3));
        Add("ppm", Unit.One.Scaled(-6));
        Add("cycle cycles", Unit.One);
        return words;
    }
}
