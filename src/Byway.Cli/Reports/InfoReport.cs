using Byway.Formats;

namespace Byway.Cli;

/// <summary>What a file holds.</summary>
/// <param name="network">The file.</param>
/// <param name="structure">How it hangs together.</param>
/// <param name="weightFault">Why the other commands would find no weight in it; null if they would.</param>
internal sealed class InfoReport(Network network, Structure structure, string? weightFault) : Report
{
    private readonly NetworkData _data = network.Data;

    private string[] WeightColumns => [.. WeightChoice.Choices(_data).Select(column => column.Name)];

    private Scale? Scale => weightFault is null ? network.Graph.Scale : null;

    private int Zones => _data.Zones?.AsSpan().Count(true) ?? 0;

    private int NoThroughNodes => _data.NoThrough?.AsSpan().Count(true) ?? 0;

    public override void WriteText(Page page)
    {
        void Line(string title, string? text)
        {
            if (text is { Length: > 0 })
                page.Line($"  {title,-13}{text}");
        }

        int oneWay = network.EdgeCount - structure.TwoWayEdges;
        string edges = !network.IsDirected || (oneWay == 0 && network.EdgeCount > 0) ? Words.Count(network.EdgeCount, "two-way edge")
            : structure.TwoWayEdges == 0 ? Words.Count(oneWay, "one-way edge")
            : $"{Words.Count(network.EdgeCount, "edge")}, of which {oneWay:N0} one-way";
        page.Line($"{network.Name} ({network.Format}): {Words.Count(network.NodeCount, "node")}, {edges}.");
        page.Line();
        Line("weight", weightFault is not null ? $"none yet. {weightFault}"
            : $"{network.WeightName}{(network.Unit is { } unit ? $" ({unit})" : "")}{(Scale is { IsRounded: true } scale ? $", rounded to multiples of {scale.Tick}" : "")}");
        Line("numbers", WeightColumns.Listed(20));
        Line("texts", _data.Columns.Select(column => column.Name).Except(WeightColumns).Where(name => !name.StartsWith("reverse_", StringComparison.Ordinal)).Listed(20));
        Line("components", Parts(structure.Components, structure.LargestComponent));
        if (oneWay > 0)
            Line("strong ones", Parts(structure.StrongComponents, structure.LargestStrongComponent));
        Line("bridges", $"{structure.Bridges:N0}{(structure.Bridges > 0 ? " (links with no way round)" : "")}");
        Line("parallel", $"{Words.Count(structure.ParallelEdges, "edge")}, and {Words.Count(structure.Loops, "loop")}");
        Line("coordinates", _data.Coordinates is { } places ? $"{(places.AreDegrees ? "degrees" : "x and y")} for {Words.Count(places.KnownCount, "node")}" : null);
        if (_data.Map is null && Zones + NoThroughNodes > 0)
            Line("zones", $"{Zones:N0}; {Words.Count(NoThroughNodes, "node")} never passed through");
        Line("demands", _data.Demands.Count > 0 ? $"{_data.Demands.Count:N0}" : null);
        if (_data.Map is { } map)
            new MapCounts(map).WriteText(Line);
        if (network.Restrictions is { Listed: > 0 } restrictions)
        {
            Line("restrictions", $"{restrictions.Applied:N0} of {restrictions.Listed:N0} {(_data.Map is null ? "movements" : "relations")} applied");
            foreach (var group in restrictions.Skipped.GroupBy(skipped => skipped.Reason, skipped => skipped.Id).OrderByDescending(group => group.Key))
                page.Line($"  {"",-13}{group.Count():N0} {Reason(group.Key).Text}: {Words.Some(group, group.Count(), most: 2)}");
        }
        if (network.DirectionWasAssumed)
            page.Line(Words.OneWayHint);
    }

    public override void WriteJson(JsonOutput json)
    {
        WriteCounts(json);
        if (_data.Map is { } map)
            new MapCounts(map).WriteJson(json);
        var restrictions = network.Restrictions ?? new TurnRestrictions(0);
        json.Field("restrictions", restrictions.Listed).Field("restrictions_applied", restrictions.Applied).Field("restrictions_skipped", restrictions.Skipped.Count)
            .Objects("skipped", restrictions.Skipped, skipped => json.Field("id", skipped.Id).Field("reason", Reason(skipped.Reason).Name));
    }

    private static (string Name, string Text) Reason(SkipReason reason) => reason switch
    {
        SkipReason.OtherVehicles => ("other_vehicles", "for other vehicles"),
        SkipReason.NotDrivable => ("not_drivable", "where no car can drive"),
        SkipReason.Conditional => ("conditional", "conditional"),
        SkipReason.CutOff => ("cut_off", "cut off"),
        _ => ("broken", "broken"),
    };

    private void WriteCounts(JsonOutput json) => json
        .Field("format", network.Format).Field("directed", network.IsDirected).Field("nodes", network.NodeCount).Field("edges", network.EdgeCount)
        .Field("two_way_edges", structure.TwoWayEdges).Field("parallel_edges", structure.ParallelEdges).Field("loops", structure.Loops)
        .Field("components", structure.Components).Field("largest_component", structure.LargestComponent)
        .Field("strong_components", structure.StrongComponents).Field("largest_strong_component", structure.LargestStrongComponent)
        .Field("bridges", structure.Bridges)
        .Field("weight", weightFault is null ? network.WeightName : null).Field("unit", network.Unit)
        .Field("rounded_to", Scale is { IsRounded: true } scale ? scale.Tick : default(Cell))
        .Field("weight_columns", WeightColumns).Field("columns", _data.Columns.Select(column => column.Name).ToArray())
        .Field("nodes_with_coordinates", _data.Coordinates?.KnownCount ?? 0).Field("zones", Zones).Field("no_through_nodes", NoThroughNodes)
        .Field("demands", _data.Demands.Count).Field("notes", network.Remarks.Select(note => note.On(Surface.CommandLine)).ToArray());

    private static string Parts(int count, int largest) => count > 1 ? $"{count:N0}, the largest of {Words.Count(largest, "node")}" : $"{count}";
}
