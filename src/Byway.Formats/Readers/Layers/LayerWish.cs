using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Which of a file's layers is wanted.</summary>
/// <param name="Kind">What it should hold, with <see cref="PartKind.Shell"/> for polygons.</param>
/// <param name="Name">Null takes the only layer that holds such things.</param>
internal sealed record LayerWish(PartKind Kind, string? Name)
{
    public static readonly PartKind[] Kinds = [PartKind.Point, PartKind.Line, PartKind.Shell];

    /// <summary>True if a <see cref="Name"/> that is no layer's may be that of some of its features.</summary>
    public bool MayNameFeatures { get; init; }

    public static string Plural(PartKind kind) =>
        kind switch
        {
            PartKind.Point => "points",
            PartKind.Line => "lines",
            _ => "polygons",
        };

    public LayerEntry Choose(Input input, IReadOnlyList<LayerEntry> entries, List<string> notes)
    {
        static string Listed(IEnumerable<LayerEntry> some) =>
            some.Select(entry => entry.Name.Quoted() + (entry.Kind is { } kind ? $" ({Plural(kind)})" : "")).Listed();
        if (entries.Count == 0)
            throw input.Error("it has no layer of features");
        var named = entries.Where(entry => entry.Name.Equals(Name, StringComparison.OrdinalIgnoreCase));
        if (named.MinBy(entry => entry.Name != Name) is { } wanted)
            return wanted;
        if (Name is not null && !MayNameFeatures)
            throw input.Error($"there is no layer {Name.Quoted()}. The layers are {Listed(entries)}");
        if (entries is [var only])
            return only;

        var fitting = entries.Where(entry => entry.Kind is null || entry.Kind == Kind).ToList();
        if (fitting is [var fit])
        {
            notes.Add($"Of the {entries.Count} layers, only {fit.Name.Quoted()} holds {Plural(Kind)}, and is read.");
            return fit;
        }
        if (fitting.Count == 0)
            throw input.Error($"no layer holds {Plural(Kind)}. The layers are {Listed(entries)}");
        Message cure =
            Kind == PartKind.Line
                ? (Message)$"Choose one with {LoadOption.Layer}"
                : $"Name one, as in {input.Path ?? input.Name}{Workbook.SheetMark}{fitting[0].Name}";
        throw input.Error($"it has several layers that may be meant: {Listed(fitting)}. {cure}");
    }
}
