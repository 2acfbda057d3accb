using System.Collections.Immutable;
using System.Globalization;

namespace Byway.Native;

/// <summary>What a byway_result stands for. Its fields are added before the caller sees it, and then only read.</summary>
internal sealed class Result
{
    private readonly OrderedDictionary<string, Lazy<Field>> _fields = [];

    public Result(Outcome outcome = Outcome.Optimal) =>
        Int("outcome", (int)outcome).Later("fields", () => new Field(FieldType.Text, _fields.Count, i => _fields.GetAt(i).Key));

    /// <summary>What byway_follow_up builds on.</summary>
    public object? Basis { get; init; }

    /// <summary>Held for as long as this result may work something out.</summary>
    public Deadline? Deadline { get; set; }

    public Field this[string name] => _fields.TryGetValue(name, out var found)
        ? found.Value
        : throw new CallException(Status.NotFound, $"The result has no field \"{name}\". It has {string.Join(", ", _fields.Keys)}.");

    /// <summary>A route, or the lack of one.</summary>
    public static Result Of(Route? route) => new Result(route is null ? Outcome.Unreachable : Outcome.Optimal).Route(route);

    /// <summary>For a result that unfolds from another's work.</summary>
    public Result Under(Result parent)
    {
        Deadline = parent.Deadline ?? Deadline;
        return this;
    }

    /// <summary>A field whose very size takes work to learn.</summary>
    public Result Later(string name, Func<Field> make)
    {
        _fields.Add(name, new Lazy<Field>(make, LazyThreadSafetyMode.PublicationOnly));
        return this;
    }

    public Result Int(string name, int? value) => Ints(name, 1, _ => value);

    public Result Flag(string name, bool? value) => Int(name, value is null ? null : value.Value ? 1 : 0);

    public Result Ints(string name, ImmutableArray<int> values) => Ints(name, values.Length, i => values[i], room => values.CopyTo(room));

    public Result Ints(string name, int count, Func<int, int?> value, Filler<int>? fill = null) =>
        Add(name, new ArrayField<int>(FieldType.Int32, count, fill ?? Each(i => value(i) ?? -1), i => (value(i) ?? -1).ToString(CultureInfo.InvariantCulture)));

    public Result Length(string name, Length? value) => Lengths(name, 1, _ => value);

    public Result Lengths(string name, int count, Func<int, Length?> value, Filler<double>? fill = null) =>
        Numbers(name, count, fill ?? Each(i => value(i)?.ToDouble() ?? double.NaN), i => value(i)?.ToString() ?? "nan");

    public Result Doubles(string name, int count, Func<int, double> value) =>
        Numbers(name, count, Each(value), i => double.IsNaN(value(i)) ? "nan" : value(i).ToString(CultureInfo.InvariantCulture));

    public Result Numbers(string name, int count, Filler<double> fill, Func<int, string> digits) => Add(name, new ArrayField<double>(FieldType.Double, count, fill, digits));

    public Result Text(string name, string? value) => Texts(name, 1, _ => value);

    public Result Texts(string name, int count, Func<int, string?> value) => Add(name, new Field(FieldType.Text, count, value));

    public Result Bytes(string name, Func<byte[]> make) => Later(name, () =>
    {
        byte[] bytes = make();
        return new ArrayField<byte>(FieldType.Bytes, bytes.Length, room => bytes.CopyTo(room));
    });

    public Result List(string name, int count, Func<int, Result> item) => Add(name, new ListField(count, item));

    public Result Route(Route? route) => Length("length", route?.Length ?? Byway.Length.Infinite).Ints("nodes", route?.Nodes ?? []).Ints("edges", route?.Edges ?? []);

    private static Filler<T> Each<T>(Func<int, T> value) => room =>
    {
        for (int i = 0; i < room.Length; i++)
            room[i] = value(i);
    };

    private Result Add(string name, Field field)
    {
        _fields.Add(name, new Lazy<Field>(field));
        return this;
    }
}
