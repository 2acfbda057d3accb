using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>What a file holds, and how it hangs together.</summary>
internal sealed class InfoReport(FileFacts facts, Structure structure) : Report
{
    private Network Network => facts.Network;

    private int OneWayEdges => Network.EdgeCount - structure.TwoWayEdges;

    public static (string Name, string Text) Reason(SkipReason reason) =>
        reason switch
        {
            SkipReason.OtherVehicles => ("other_vehicles", "for other vehicles"),
            SkipReason.NotDrivable => ("not_drivable", "where no car can drive"),
            SkipReason.Conditional => ("conditional", "conditional"),
            SkipReason.CutOff => ("cut_off", "cut off"),
            _ => ("broken", "broken"),
        };

    /// <summary>A title with its text; nothing if the text is empty.</summary>
    public static void Line(Summary summary, string title, Message text)
    {
        if (text.ToString().Length > 0)
            summary.Line($"  {title.PadRight(13)}{text}");
    }

    public override void Summarise(Summary summary)
    {
        var data = facts.Data;
        var texts = facts
            .Columns.Except(facts.WeightColumns)
            .Where(name => !name.StartsWith("reverse_", StringComparison.Ordinal));
        summary.Line($"{Network.Name} ({Network.Format}): {Prose.Count(Network.NodeCount, "node")}, {Edges()}.");
        summary.Line();
        Line(summary, "weight", Weight());
        Line(summary, "numbers", facts.WeightColumns.Listed(20));
        Line(summary, "texts", texts.Listed(20));
        WriteStructure(summary);
        facts.Layer?.Summarise(summary);
        if (data is { Coordinates: { } places, Layer: null })
        {
            Line(
                summary,
                "coordinates",
                $"{(places.AreDegrees ? "degrees" : "x and y")} for {Prose.Count(places.KnownCount, "node")}"
            );
        }

        if (data.Map is null && facts.Zones + facts.NoThroughNodes > 0)
        {
            Line(
                summary,
                "zones",
                $"{facts.Zones:N0}; {Prose.Count(facts.NoThroughNodes, "node")} never passed through"
            );
        }

        if (data.Demands.Count > 0)
            Line(summary, "demands", $"{data.Demands.Count:N0}");
        if (data.Map is { HasCounts: true } map)
            new MapCounts(map).Summarise(summary);
        if (Network.Restrictions is { Listed: > 0 } restrictions)
            WriteRestrictions(summary, restrictions);
        if (Network.DirectionWasAssumed)
            summary.Line(DisplayNames.OneWayHint);
    }

    public override bool Write(string extension, Stream stream)
    {
        if (!FeatureWriter.Extensions.Contains(extension))
            return false;
        var layer = facts.Layer
            ?? throw new Refusal("Only a GIS layer of lines has doubtful spots to put on a map. Write a .json file.");
        layer.Write(extension, stream);
        return true;
    }

    private static string Parts(int count, int largest) =>
        count > 1 ? $"{count:N0}, the largest of {Prose.Count(largest, "node")}" : $"{count}";

    private string Edges()
    {
        if (!Network.IsDirected || (OneWayEdges == 0 && Network.EdgeCount > 0))
            return Prose.Count(Network.EdgeCount, "two-way edge");
        if (structure.TwoWayEdges == 0)
            return Prose.Count(OneWayEdges, "one-way edge");
        return $"{Prose.Count(Network.EdgeCount, "edge")}, of which {OneWayEdges:N0} one-way";
    }

    private Message Weight()
    {
        if (facts.WeightFault is { } fault)
            return $"none yet. {fault}";
        string unit = facts.Weight?.Unit is { } known ? $" ({known})" : "";
        string rounding = facts.RoundedTo is { } tick ? $", rounded to multiples of {tick}" : "";
        return $"{facts.Weight?.Name}{unit}{rounding}";
    }

    private void WriteStructure(Summary summary)
    {
        Line(summary, "components", Parts(structure.Components, structure.LargestComponent));
        if (OneWayEdges > 0)
            Line(summary, "strong ones", Parts(structure.StrongComponents, structure.LargestStrongComponent));
        Line(
            summary,
            "bridges",
            $"{structure.Bridges:N0}{(structure.Bridges > 0 ? " (links with no way round)" : "")}"
        );
        Line(
            summary,
            "parallel",
            $"{Prose.Count(structure.ParallelEdges, "edge")}, and {Prose.Count(structure.Loops, "loop")}"
        );
    }

    private void WriteRestrictions(Summary summary, TurnRestrictions restrictions)
    {
        string what = facts.Data.Map is null ? "movements" : "relations";
        Line(summary, "restrictions", $"{restrictions.Applied:N0} of {restrictions.Listed:N0} {what} applied");
        var byReason = restrictions.Skipped.GroupBy(skipped => skipped.Reason, skipped => skipped.Id);
        foreach (var ids in byReason.OrderByDescending(group => group.Key))
            Line(summary, "", $"{ids.Count():N0} {Reason(ids.Key).Text}: {Prose.Some(ids, ids.Count(), most: 2)}");
    }
}
