namespace Byway.Questions;

/// <summary>A variant's best worst case from each node, with the first edge that achieves it.</summary>
internal sealed class VariantTableReport(Starts starts, Table table, string condition, Func<int, Length> worstCase)
    : TripReport(starts.Trip, starts.Outcome)
{
    protected override void WriteAnswer(Summary summary)
    {
        var reaching = Enumerable.Range(0, starts.Count).Select(starts.NodeOf).Where(starts.Tree.Reaches);
        int reached = reaching.Count();
        int guaranteed = reaching.Count(node => worstCase(node).IsFinite);
        summary.Line(
            starts.Headline(Trip)
                ?? $"{NodeTables.Reach(Trip, reached)}; {guaranteed:N0} of them for certain if {condition}."
        );
        summary.Line();
        summary.Table(Names.Spoken(table.ToGrid(), "distance", "worst_case"));
        if (guaranteed < reached)
        {
            summary.Line(
                $"Where the worst case is inf, some closure leaves no way on. "
                    + $"{Trips.AllowStranding} leaves such closures out."
            );
        }
    }
}
