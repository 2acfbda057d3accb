using Byway.Replacements.Ranking;

namespace Byway.Questions;

/// <summary>Solved pairs of failures: their rows in the order asked for, and their fields.</summary>
/// <param name="Singles">The same question for one failure.</param>
/// <param name="Pairs">The answer.</param>
internal sealed record PairRanking(Ranking Singles, CriticalPairs Pairs)
{
    private Trip Trip => Singles.Trip;

    private IEnumerable<int> All => Enumerable.Range(0, Pairs.Rows.Count);

    /// <summary>The demand that the two cut off beyond what they do apart, in ticks.</summary>
    public static Int128 CutOffTogether(Damage together, Damage apart) => together.CutOff - apart.CutOff;

    public static Func<Damage, Damage, Int128> Figure(CriticalField field) =>
        field switch
        {
            CriticalField.AddedCost => (together, _) => together.AddedCost,
            CriticalField.ExtraCost => (together, apart) => together.AddedCost - apart.AddedCost,
            CriticalField.CutOffDemand => (together, _) => together.CutOff,
            CriticalField.WorstLength => (together, _) => together.WorstLength,
            _ => (together, _) => together.OverLimit,
        };

    /// <summary>The rows in which a figure is above zero.</summary>
    public IEnumerable<int> Positive(Func<Damage, Damage, Int128> figure) => All.Where(row => ValueOf(row, figure) > 0);

    /// <summary>The largest first, and otherwise in the file's order.</summary>
    public IEnumerable<CriticalPair> Ranked(IEnumerable<int> rows, Func<Damage, Damage, Int128> figure, int most) =>
        rows.OrderByDescending(row => ValueOf(row, figure)).Take(most).Select(row => Pairs.Rows[row]);

    public Answer Answer()
    {
        var whole = Pairs.Singles;
        bool isSorted = Singles.Top is not null || Trip.Request.Has(CriticalQuestion.Sort);
        var rows = isSorted ? [.. Ranked(All, Figure(Singles.Sort), Singles.Top ?? int.MaxValue)] : Pairs.Rows;
        bool isOver = Singles.ExceedsLimit || Positive(Figure(CriticalField.DemandOverLimit)).Any();
        return new Answer(Trip.Request, Outcome.Optimal, () => new PairsReport(this))
        {
            FailsCheck = Singles.HasLimit && isOver,
        }
            .Add("served_demand", Holds.Number, whole.ServedDemand)
            .Add("unserved_demand", Holds.Number, whole.UnservedDemand)
            .Add("total_cost", Holds.Number, whole.TotalCost)
            .AddLazy("demand_over_limit", Holds.Number, () => Singles.HasLimit ? whole.DemandOverLimit : Cell.Absent)
            .Offer("group_name", Holds.Texts, Trip.Groups?.Names.ToArray() ?? [])
            .Offer("demand_over_limit", Holds.Number, rows, row => row.DemandOverLimit)
            .AddRows("rows", TableOf(rows));
    }

    private Int128 ValueOf(int row, Func<Damage, Damage, Int128> figure)
    {
        var (together, apart) = Pairs.DamagesOf(row);
        return figure(together, apart);
    }

    private Table<CriticalPair> TableOf(IReadOnlyList<CriticalPair> rows) =>
        new Table<CriticalPair>(Trip.Request, rows, rows.Count)
            .Add("edge", Holds.Edge, row => Cell.If(row.Heads.Length > 0, row.Heads.FirstOrDefault()))
            .Add("other_edge", Holds.Edge, row => Cell.If(row.Heads.Length > 1, row.Heads.LastOrDefault()))
            .Add("groups", Holds.Texts, row => Trip.GroupNames(row.Groups), Trip.Groups is not null)
            .Add("failed", Holds.Edges, row => row.Failed)
            .Add("added_cost", Holds.Number, row => row.AddedCost)
            .Add("added_cost_apart", Holds.Number, row => row.AddedCostApart)
            .Add("extra_cost", Holds.Number, row => row.ExtraCost)
            .Add("cut_off_demand", Holds.Number, row => row.CutOffDemand)
            .Add("cut_off_demand_apart", Holds.Number, row => row.CutOffDemandApart)
            .Add("demand_over_limit", Holds.Number, row => row.DemandOverLimit, isWritten: Singles.HasLimit)
            .Add("worst_length", Holds.Number, row => row.WorstLength)
            .AddWorstPair(row => row.WorstPair)
            .OfferFailures(row => (row.Heads, row.Groups));
}
