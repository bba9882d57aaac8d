namespace Rollwerk.Documents;

/// <summary>A key whose value is read as a <typeparamref name="T"/>.</summary>
internal sealed class Key<T>(string name, string description, KeyShape shape, Func<CaseValue, T> read) : Key(name, description, shape)
{
    public Func<CaseValue, T> Read { get; } = read;

    /// <summary>The same key with its value converted; with a table, this makes a reusable section.</summary>
    public Key<TResult> Select<TResult>(Func<T, TResult> convert) => Rebuild(Shape, value => convert(Read(value)), IsRequired);

    /// <summary>A costly table that the points of a study read only once. Its value must depend on it alone, and never change.</summary>
    public Key<T> Shared() =>
        Rebuild(Shape, value => value.Reading.Shared is { } sections ? sections.Read(value, Read) : Read(value), IsRequired);

    /// <summary>The value when the key is left out, written as in a case: "0 mm", "0.3", "false", "none", "[1, 2]".</summary>
    public Key<T> Default(string written) =>
        new(Name, Description, Shape, Read) { IsRequired = false, DefaultText = written, Condition = Condition };

    /// <summary>A table that may be left out, in which case the defaults of its keys hold.</summary>
    public Key<T> OrEmpty() => Default("{}");

    /// <summary>Says when a kind reads this key, completing "applies only ...": "with profile = \"roof\"".</summary>
    public Key<T> Only(string condition) =>
        new(Name, Description, Shape, Read) { IsRequired = IsRequired, DefaultText = DefaultText, Condition = condition };

    public Key<IReadOnlyList<T>> List(int count) => List(count, count);

    public Key<IReadOnlyList<T>> List(int least = 1, int most = int.MaxValue)
    {
        var list = new ListShape(Shape, least, most);
        return Rebuild(list, value => value.List(list, Read), IsRequired);
    }

    /// <summary>A key with two forms, such as a keyword or a number. Name and description are those of the first.</summary>
    public Key<T> Or(Key<T> other)
    {
        var either = new EitherShape(Shape, other.Shape);
        return Rebuild(
            either,
            value => value.Node is null || Shape.Suits(value.Node) ? Read(value)
                : other.Shape.Suits(value.Node) ? other.Read(value)
                : value.Mismatch(either, Read(value with { Node = null })),
            IsRequired);
    }

    public Key<TResult> Rebuild<TResult>(KeyShape newShape, Func<CaseValue, TResult> newRead, bool isRequired) =>
        new(Name, Description, newShape, newRead) { IsRequired = isRequired, DefaultText = DefaultText, Condition = Condition };
}

internal static class OptionalValueKeys
{
    /// <summary>A key that reads as null when it is left out.</summary>
    public static Key<T?> Optional<T>(this Key<T> key)
        where T : struct => key.Rebuild<T?>(key.Shape, value => value.Node is null ? null : key.Read(value), isRequired: false);
}

internal static class OptionalObjectKeys
{
    /// <summary>A key that reads as null when it is left out.</summary>
    public static Key<T?> Optional<T>(this Key<T> key)
        where T : class => key.Rebuild(key.Shape, value => value.Node is null ? null : key.Read(value), isRequired: false);
}
