using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// The part of <c>info</c> that says how the lines of a GIS layer were joined, and where that is doubtful.
/// </summary>
internal sealed class LayerCounts(Network network)
{
    private const string MapLayer = "doubts";

    private readonly SourceLayer _layer = network.Data.Layer!;

    private CoordinateSystem System => network.Data.Coordinates!.System!;

    /// <summary>Those of reading, and the first node of each island.</summary>
    private List<Doubt> Doubts => field ??= [.. _layer.Doubts.Concat(FindIslands()).OrderBy(doubt => doubt.Kind)];

    public void AddTo(Answer answer)
    {
        Table Rows() =>
            new Table<Doubt>(answer.Request, Doubts)
                .Add("kind", Holds.Text, doubt => NameOf(doubt.Kind))
                .Add("feature", Holds.Text, doubt => doubt.Feature)
                .Add("other", Holds.Text, doubt => doubt.Other)
                .Add("metres", Holds.Number, doubt => doubt.Metres)
                .Add("x", Holds.Number, doubt => doubt.Place.X)
                .Add("y", Holds.Number, doubt => doubt.Place.Y);
        answer
            .Add("layer", Holds.Text, _layer.Name)
            .Add("crs", Holds.Text, System.Code ?? System.Wkt ?? System.Text)
            .Add("features", Holds.Count, _layer.FeatureCount)
            .Add("tolerance", Holds.Number, _layer.Tolerance)
            .AddLazy("gaps_closed", Holds.Count, () => Count(DoubtKind.ClosedGap))
            .AddLazy("gaps_open", Holds.Count, () => Count(DoubtKind.OpenGap))
            .AddLazy("doubts", Holds.Table, () => Rows());
    }

    public void Summarise(Summary summary)
    {
        void Line(string title, Message text) => InfoReport.Line(summary, title, text);
        string name = _layer.Name is { } known ? $"{known}, " : "";
        string ids = _layer.IdColumn is { } column ? $" named by {column}" : "";
        double sight = GapSearch.SightFor(_layer.Tolerance);
        Line("layer", $"{name}{Prose.Count(_layer.FeatureCount, "feature")}{ids}");
        Line("system", $"{System}");
        Line(
            "gaps",
            $"{Count(DoubtKind.ClosedGap):N0} closed, of up to {_layer.Tolerance} m; "
                + $"{Count(DoubtKind.OpenGap):N0} left open, of up to {sight} m"
        );
        if (Doubts.Count > 0)
            Line("doubts", $"{Prose.Count(Doubts.Count, "spot")} to look at; {Common.Out} doubts.gpkg maps them");
    }

    /// <summary>A point for each doubt.</summary>
    public void Write(string extension, Stream stream)
    {
        using var features = FeatureWriter.For(extension, network, stream);
        foreach (var doubt in Doubts)
        {
            var metres = double.IsNaN(doubt.Metres) ? Length.Infinite : doubt.Metres;
            features.Write(
                MapLayer,
                [doubt.Place],
                [("kind", NameOf(doubt.Kind)), ("feature", doubt.Feature), ("other", doubt.Other), ("metres", metres)]
            );
        }
        features.Finish(MapLayer);
    }

    private static string NameOf(DoubtKind kind) =>
        kind switch
        {
            DoubtKind.ClosedGap => "closed_gap",
            DoubtKind.OpenGap => "open_gap",
            DoubtKind.Overlap => "overlap",
            DoubtKind.HeightGap => "height_gap",
            DoubtKind.Island => "island",
            _ => "left_out",
        };

    private int Count(DoubtKind kind) => _layer.Doubts.Count(doubt => doubt.Kind == kind);

    private IEnumerable<Doubt> FindIslands()
    {
        var islands = Islands.Of(network.Data);
        var edges = network.Edges;
        return Enumerable
            .Range(0, network.EdgeCount)
            .Where(edge => islands.Contains(edges.From[edge]))
            .DistinctBy(edge => islands.PartOf(edges.From[edge]))
            .Select(edge => new Doubt(
                DoubtKind.Island,
                network.Data.Coordinates![edges.From[edge]],
                _layer.FeatureId(edges.RowOf(edge))
            ));
    }
}
