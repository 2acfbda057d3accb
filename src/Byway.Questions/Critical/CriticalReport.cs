using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// The damage of each failure. The summary ranks by added cost and by demand cut off, and never mixes them.
/// </summary>
internal sealed class CriticalReport(Ranking ranking) : DrawnReport(ranking.Trip)
{
    private const int RankingRows = 10;

    public override void Summarise(Summary summary)
    {
        summary.Line(Headline());
        foreach (string remark in ranking.Caveats().Concat(ranking.Remarks(Text)))
            summary.Line(remark);
        if (ranking.Traffic is null && Trip.Subject.HasFile && EdgeColumns.CapacityColumn(Trip.Network) is { } column)
        {
            summary.Line(
                $"The capacities in {column.Name.Quoted()} are ignored, so on busy roads this ranking can be far off. "
                    + $"{Traffic.Congestion} lets traffic cause delay; for routers, ask loads."
            );
        }
        foreach (var field in ranking.Rankings)
            WriteRanking(summary, field);
        WriteSavings(summary);
        if (Trip.Network.DirectionWasAssumed)
        {
            summary.Line();
            summary.Line(DisplayNames.OneWayHint);
        }
    }

    protected override Scene ToScene()
    {
        var scene = new Scene(Trip);
        new CriticalScene(scene, ranking with { Trip = Trip }).Describe();
        return scene;
    }

    protected override void Draw(MapLayers map)
    {
        var table = CriticalTables.OfRows(ranking).ToGrid();
        var failing = ranking.Options.Failing;
        foreach (var (row, cells) in ranking.Rows.Zip(table.Rows))
            map.AddRow(ranking.IsOfNodes ? "node" : "link", new Part(failing, row.Failed), table.Columns, cells);

        if (!map.AreSeparate)
            return;
        var hitting = ranking.Foremost().FindAll(row => row.WorstPair is not null);
        int most = Math.Max(ranking.Top ?? 0, Scene.Searches(Trip.Graph));
        foreach (var row in hitting.Take(most))
        {
            (string, Cell) failed = (ranking.IsOfNodes ? "node" : "edge", Names.Ids(failing, [row.Failed])[0]);
            map.Add("shortest", ranking.Criticality.RouteOfWorstPair(row, afterFailure: false), failed);
            map.Add("detour", ranking.Criticality.RouteOfWorstPair(row, afterFailure: true), failed);
        }
        if (hitting.Count > most)
        {
            Trip.Request.Note(
                $"The map has the worst-hit pair's routes for the worst {most:N0} of {hitting.Count:N0} "
                    + $"closures. {CriticalQuestion.Top} gives them for as many as it keeps."
            );
        }
    }

    /// <summary>A sum for a person, who has no use for the twelfth digit.</summary>
    public static Length Short(Length value) =>
        Math.Abs(value.ToDouble()) switch
        {
            >= 1e15 => value,
            >= 100 => Math.Round(value.ToDouble(), 1),
            _ => Significant.Round(value.ToDouble(), 6),
        };

    private static string Text(Length value) => Short(value).ToString();

    private Cell Figure(CriticalityRow row, CriticalField field)
    {
        var value = Ranking.ValueOf(row, field);
        return ranking.Criticality.IsEstimate
            ? ranking.WithError(value, Ranking.ErrorOf(row, field), Text)
            : Short(value);
    }

    private string Headline()
    {
        var (worst, section) = ranking.Listed(CriticalField.AddedCost).FirstOrDefault();
        if (worst.AddedCost == 0)
            return ranking.NoneIsLonger;
        string unit = Names.Unit is { } known ? $" in {known}" : "";
        string added = ranking.WithError(worst.AddedCost, worst.Errors.AddedCost, Text);
        string total = ranking.WithError(ranking.Criticality.TotalCost, ranking.Criticality.TotalCostError, Text);
        string closure = section is null ? ranking.Closure(worst) : ranking.Closure(section, worst);
        return $"Closing {closure} costs most: it adds {added} to a total of "
            + $"{total}{ranking.ShareOf(worst)}, in demand times length{unit}.";
    }

    private void WriteRanking(Summary summary, CriticalField field)
    {
        var rows = ranking.Listed(field).Take(ranking.Top ?? RankingRows).ToList();
        if (rows.Count == 0)
            return;
        summary.Line();
        summary.Line(
            field switch
            {
                CriticalField.AddedCost => "By added cost:",
                CriticalField.CutOffDemand => "By demand cut off:",
                CriticalField.WorstLength => "By the longest new route:",
                CriticalField.Flow => "By flow:",
                _ => $"By demand cut off or over the limit of {Names.Length(ranking.Options.Limit)}:",
            }
        );
        string closed = ranking.Sections is null ? "closed" : "section";
        string[] columns =
        [
            closed,
            "worst_edge",
            "added_cost",
            "cut_off",
            "over_limit",
            "worst_length",
            "flow",
            "worst_hit",
        ];
        summary.Table(new Grid(columns, rows.Select(entry => Row(entry.Row, entry.Section, field))), rows.Count);
    }

    private void WriteSavings(Summary summary)
    {
        const int MostSavings = 5;
        Cell[] Saving(CriticalityRow row) => [ranking.Closure(row), Short(row.AddedCost), Short(row.Flow)];
        if (
            ranking.Traffic is null
            || ranking.Savings.Take(Math.Min(MostSavings, ranking.Top ?? MostSavings)).ToList() is not [_, ..] rows
        )
        {
            return;
        }
        summary.Line();
        summary.Line("By cost saved:");
        summary.Table(new Grid(["closed", "added_cost", "flow"], rows.Select(Saving)));
    }

    private Cell[] Row(CriticalityRow row, RoadSection? section, CriticalField field) =>
        [
            section?.Name ?? ranking.Closure(row),
            section is null ? null : ranking.WorstEdge(row),
            Figure(row, CriticalField.AddedCost),
            Figure(row, CriticalField.CutOffDemand),
            Cell.If(ranking.HasLimit, Figure(row, CriticalField.DemandOverLimit)),
            Cell.If(field == CriticalField.WorstLength, row.WorstLength),
            Figure(row, CriticalField.Flow),
            ranking.WorstHit(row.WorstPair),
        ];
}
