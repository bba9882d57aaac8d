namespace Rollwerk.Documents;

/// <summary>The one declaration of a key of a case file. A key is required unless it is made optional or given a default.</summary>
internal abstract class Key(string name, string description, KeyShape shape)
{
    public string Name { get; } = name;

    /// <summary>A sentence, with the allowed range where there is one.</summary>
    public string Description { get; } = description;

    public KeyShape Shape { get; } = shape;

    public bool IsRequired { get; init; } = true;

    /// <summary>The default as it would be written.</summary>
    public string? DefaultText { get; init; }

    /// <summary>Completes "applies only ...".</summary>
    public string? Condition { get; init; }

    public CaseNode? DefaultValue => DefaultText switch
    {
        null => null,
        "{}" => new TableNode(0),
        _ => CaseSyntax.ParseValue(DefaultText),
    };

    public bool IsNamed(string written) => Name.Equals(written, StringComparison.OrdinalIgnoreCase);

    /// <summary>A value with a unit, converted to the given one, such as "N/mm^1.5".</summary>
    public static Key<double> Quantity(string name, string unit, string description) =>
        new(name, description, new QuantityShape(unit), value => value.Quantity(unit));

    public static Key<double> Number(string name, string description) => Quantity(name, "", description);

    public static Key<int> Integer(string name, string description) =>
        new(name, description, KeyShape.Integer, value => value.Integer());

    public static Key<bool> Flag(string name, string description) => new(name, description, KeyShape.Flag, value => value.Flag());

    public static Key<string> Text(string name, string description) => new(name, description, KeyShape.Text, value => value.Text());

    public static Key<DataFile> File(string name, string description) =>
        new(name, description, KeyShape.File, value => new DataFile(value));

    public static Key<T> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
    {
        var shape = new ChoiceShape([.. choices.Select(choice => choice.Word)]);
        return new(name, description, shape, value => choices[value.Choice(shape)].Value);
    }

    public static Key<string> Choice(string name, string description, params string[] words) =>
        Choice(name, description, [.. words.Select(word => (word, word))]);

    /// <summary>The members of an enumeration, with SteadyRolling written as "steady-rolling".</summary>
    public static Key<T> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Choice(name, description, [.. Enum.GetValues<T>().Select(value => (Spelling.Keyword(value), value))]);

    /// <summary>A table, written with a header or inline.</summary>
    public static Key<CaseTable> Table(string name, string description, params IReadOnlyList<Key> keys)
    {
        var shape = new TableShape(keys);
        return new(name, description, shape, value => value.Table(shape));
    }

    /// <summary>Any number of tables, such as <c>[[probe]]</c>.</summary>
    public static Key<IReadOnlyList<CaseTable>> Tables(string name, string description, params IReadOnlyList<Key> keys)
    {
        var shape = new TablesShape(keys);
        return new(name, description, shape, value => value.Tables(shape, mayBeEmpty: true)) { IsRequired = false };
    }

    /// <summary>One table or an array of at least one, such as <c>[load]</c> or <c>[[load]]</c>.</summary>
    public static Key<IReadOnlyList<CaseTable>> TableOrTables(string name, string description, params IReadOnlyList<Key> keys)
    {
        var shape = new TablesShape(keys);
        return new(name, description, shape, value => value.Tables(shape, mayBeEmpty: false));
    }

    public static Key<UnitsNet.Length> Length(string name, string description) =>
        Quantity(name, "mm", description).Select(value => UnitsNet.Length.FromMillimeters(value));

    public static Key<UnitsNet.Area> Area(string name, string description) =>
        Quantity(name, "mm^2", description).Select(value => UnitsNet.Area.FromSquareMillimeters(value));

    public static Key<UnitsNet.Force> Force(string name, string description) =>
        Quantity(name, "N", description).Select(value => UnitsNet.Force.FromNewtons(value));

    public static Key<UnitsNet.ForcePerLength> ForcePerLength(string name, string description) =>
        Quantity(name, "N/mm", description).Select(value => UnitsNet.ForcePerLength.FromNewtonsPerMillimeter(value));

    public static Key<UnitsNet.Pressure> Pressure(string name, string description) =>
        Quantity(name, "MPa", description).Select(value => UnitsNet.Pressure.FromMegapascals(value));

    public static Key<UnitsNet.Torque> Torque(string name, string description) =>
        Quantity(name, "N mm", description).Select(value => UnitsNet.Torque.FromNewtonMillimeters(value));

    public static Key<UnitsNet.Energy> Energy(string name, string description) =>
        Quantity(name, "N mm", description).Select(value => UnitsNet.Energy.FromMillijoules(value));

    public static Key<UnitsNet.Angle> Angle(string name, string description) =>
        Quantity(name, "deg", description).Select(value => UnitsNet.Angle.FromDegrees(value));

    public static Key<UnitsNet.Mass> Mass(string name, string description) =>
        Quantity(name, "kg", description).Select(value => UnitsNet.Mass.FromKilograms(value));

    public static Key<UnitsNet.Density> Density(string name, string description) =>
        Quantity(name, "kg/m^3", description).Select(value => UnitsNet.Density.FromKilogramsPerCubicMeter(value));

    public static Key<UnitsNet.Duration> Duration(string name, string description) =>
        Quantity(name, "h", description).Select(value => UnitsNet.Duration.FromHours(value));

    public static Key<UnitsNet.Speed> Speed(string name, string description) =>
        Quantity(name, "mm/s", description).Select(value => UnitsNet.Speed.FromMillimetersPerSecond(value));

    public static Key<UnitsNet.RotationalSpeed> RotationalSpeed(string name, string description) =>
        Quantity(name, "rpm", description).Select(value => UnitsNet.RotationalSpeed.FromRevolutionsPerMinute(value));
}
