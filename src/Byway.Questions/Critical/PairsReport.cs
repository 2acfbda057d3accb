using Byway.Replacements.Ranking;
using static Byway.Questions.CriticalReport;

namespace Byway.Questions;

/// <summary>The worst pairs of closures, and those that are far worse together than apart.</summary>
internal sealed class PairsReport(PairRanking ranking) : Report
{
    private const int RankingRows = 10;

    private Ranking Singles => ranking.Singles;

    private DisplayNames Names => Singles.Trip.Names;

    public override void Summarise(Summary summary)
    {
        int cutting = ranking.Positive(PairRanking.CutOffTogether).Count();
        summary.Line(Headline());
        summary.Line(
            $"{cutting:N0} of {Prose.Count(ranking.Pairs.Rows.Count, "pair")} {(cutting == 1 ? "cuts" : "cut")} "
                + "off more demand together than apart."
        );
        Write(summary, "Far worse together than apart:", PairRanking.Figure(CriticalField.ExtraCost));
        Write(summary, "By added cost:", PairRanking.Figure(CriticalField.AddedCost));
        Write(summary, "By demand that only both cut off:", PairRanking.CutOffTogether);
        if (Singles.HasLimit)
        {
            string heading = $"By demand cut off or over the limit of {Names.Length(Singles.Options.Limit)}:";
            Write(summary, heading, PairRanking.Figure(CriticalField.DemandOverLimit));
        }
        if (!Singles.Trip.Network.DirectionWasAssumed)
            return;
        summary.Line();
        summary.Line(DisplayNames.OneWayHint);
    }

    private string Headline()
    {
        var figure = PairRanking.Figure(CriticalField.AddedCost);
        if (ranking.Ranked(ranking.Positive(figure), figure, most: 1).ToList() is not [var worst])
            return "No two closures make a trip longer.";
        string unit = Names.Unit is { } known ? $" in {known}" : "";
        return $"Closing {Name(worst)} costs most: it adds {Short(worst.AddedCost)} to a total of "
            + $"{Short(Singles.Criticality.TotalCost)}{Singles.ShareOf(worst.Together)}, in demand times length{unit}.";
    }

    private string Name(CriticalPair pair)
    {
        string arrow = pair.Groups.IsEmpty && pair.Failed.Length == 4 ? "<->" : "->";
        var edges = pair.Heads.Select(edge => Names.Edge(edge, arrow: arrow));
        return string.Join(" and ", edges.Concat(pair.Groups.Select(Singles.Trip.Group)));
    }

    private void Write(Summary summary, string heading, Func<Damage, Damage, Int128> figure)
    {
        Cell[] Row(CriticalPair pair) =>
            [
                Name(pair),
                Short(pair.AddedCost),
                Short(pair.AddedCostApart),
                Short(pair.CutOffDemand),
                Cell.If(Singles.HasLimit, Short(pair.DemandOverLimit)),
                Singles.WorstHit(pair.WorstPair),
            ];

        var rows = ranking.Ranked(ranking.Positive(figure), figure, Singles.Top ?? RankingRows).ToList();
        if (rows.Count == 0)
            return;
        summary.Line();
        summary.Line(heading);
        summary.Table(
            new Grid(["closed", "added_cost", "apart", "cut_off", "over_limit", "worst_hit"], rows.Select(Row)),
            rows.Count
        );
    }
}
