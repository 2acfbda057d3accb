using Byway.Replacements.Ranking;

namespace Byway.Questions;

/// <summary>A solved criticality: its rows in the order asked for, and the words for them.</summary>
/// <param name="Trip">The network and its closures.</param>
/// <param name="Options">The question.</param>
/// <param name="Criticality">The answer.</param>
/// <param name="GroupNames">Those of the risk groups, if they have any.</param>
internal sealed record Ranking(
    Trip Trip,
    CriticalityOptions Options,
    Criticality Criticality,
    IReadOnlyList<string>? GroupNames
)
{
    private static readonly CriticalField[] Damages =
    [
        CriticalField.AddedCost,
        CriticalField.CutOffDemand,
        CriticalField.DemandOverLimit,
    ];

    /// <summary>Null without congestion.</summary>
    public CongestedTraffic? Traffic { get; init; }

    public Outcome Outcome =>
        Traffic is not null
        && (Traffic.Equilibrium.Outcome == Outcome.TimeLimit || Criticality.Rows.Any(row => row.IsLeft))
            ? Outcome.TimeLimit
            : Outcome.Optimal;

    public bool IsOfNodes => Options.Failing == FailureKind.Node;

    public bool HasLimit => Trip.Request.Has(CriticalQuestion.Limit);

    /// <summary>Whether some demand is over the limit, now or after a closure. A failed node's own is not.</summary>
    public bool ExceedsLimit =>
        HasLimit
        && (Criticality.DemandOverLimit > 0 || Criticality.TouchedRows.Any(row => row.DemandOverLimit > row.OwnDemand));

    /// <summary>True if errors are to be written, even where the sample is all there is and they are zero.</summary>
    public bool HasSample => Options.Sample is not null;

    /// <summary>The figure that matters most to the user.</summary>
    public CriticalField Sort => Trip.Request.Get(CriticalQuestion.Sort);

    /// <summary>How many rows the user wants, if not all.</summary>
    public int? Top => Trip.Request.Has(CriticalQuestion.Top) ? Trip.Request.Get(CriticalQuestion.Top) : null;

    /// <summary>Those of the edges or nodes. A group's edges stay together, and count as one of the top.</summary>
    public IReadOnlyList<CriticalityRow> Rows => field ??= IsSorted ? SortedRows() : Criticality.Rows;

    public IEnumerable<CriticalityRow> Groups =>
        IsSorted ? RankedBy(Sort).Where(row => row.Group is not null).Take(Top ?? int.MaxValue) : Criticality.Groups;

    /// <summary><see cref="Sort"/>, and then the other figures that are ranked.</summary>
    public IEnumerable<CriticalField> Rankings => Damages.Prepend(Sort).Distinct();

    /// <summary>Null where summaries and pages list single failures.</summary>
    public CriticalSections? Sections => field ??= CriticalSections.Of(this);

    private bool IsSorted => Top is not null || Trip.Request.Has(CriticalQuestion.Sort);

    public static Length ValueOf(CriticalityRow row, CriticalField field) =>
        field switch
        {
            CriticalField.AddedCost => row.AddedCost,
            CriticalField.CutOffDemand => row.CutOffDemand,
            CriticalField.WorstLength => row.WorstLength ?? 0,
            CriticalField.Flow => row.Flow,
            _ => row.DemandOverLimit,
        };

    /// <summary>Zero for a figure that is no estimate.</summary>
    public static Length ErrorOf(CriticalityRow row, CriticalField field) =>
        field switch
        {
            CriticalField.AddedCost => row.Errors.AddedCost,
            CriticalField.CutOffDemand => row.Errors.CutOffDemand,
            CriticalField.WorstLength => 0,
            CriticalField.Flow => row.Errors.Flow,
            _ => row.Errors.DemandOverLimit,
        };

    /// <summary>
    /// "12345", or for an estimate "12350 ± 350": without the digits that a large error leaves meaningless.
    /// </summary>
    public string WithError(Length value, Length error, Func<Length, string> sum)
    {
        if (!Criticality.IsEstimate)
            return sum(value);
        double step = error >= 10 ? Math.Pow(10, Math.Floor(Math.Log10(error.ToDouble())) - 1) : 0;
        Length Rounded(Length number) => step == 0 ? number : Math.Round(number.ToDouble() / step) * step;
        return $"{sum(Rounded(value))} \u00b1 {sum(Rounded(error))}";
    }

    /// <summary>The answer if no row has any added cost.</summary>
    public string NoneIsLonger
    {
        get
        {
            if (Traffic is not null)
            {
                return Outcome == Outcome.TimeLimit
                    ? "No closure that was solved adds to the cost."
                    : "No closure adds to the cost.";
            }
            return Criticality.IsEstimate
                ? "No closure makes a sampled trip longer."
                : "No closure makes a trip longer.";
        }
    }

    /// <summary>Whether its added cost is too small for even its sign to be sure.</summary>
    public static bool IsWithinNoise(CriticalityRow row) =>
        row.Errors.AddedCost > 0 && Math.Abs(row.AddedCost.ToDouble()) <= row.Errors.AddedCost.ToDouble();

    /// <summary>The closures that surely lower the cost, those that save most first.</summary>
    public IEnumerable<CriticalityRow> Savings =>
        WithGroups(Criticality.TouchedRows)
            .Where(row => row.AddedCost < 0 && !IsWithinNoise(row) && row.CutOffDemand == 0)
            .OrderBy(row => row.AddedCost)
            .DistinctBy(UnitOf);

    /// <summary>The same for all rows that fail together.</summary>
    public static int UnitOf(CriticalityRow row) => row.Unit == FailureUnits.None ? row.Failed : row.Unit;

    /// <summary>
    /// The groups, and the rows that are in none. The largest first, and otherwise in the file's order.
    /// </summary>
    public IEnumerable<CriticalityRow> RankedBy(CriticalField field)
    {
        var rest = WithGroups(Criticality.Rows).Where(row => ValueOf(row, field) <= 0);
        // Only congestion gives negative figures, and rows that are left.
        if (Traffic is not null)
            rest = rest.OrderBy(row => row.IsLeft).ThenByDescending(row => ValueOf(row, field));
        return Positive(field).Concat(rest);
    }

    /// <summary>The start of that ranking. With little demand it is a small part of a large network.</summary>
    public IEnumerable<CriticalityRow> Positive(CriticalField field) =>
        WithGroups(Criticality.TouchedRows)
            .Where(row => ValueOf(row, field) > 0)
            .OrderByDescending(row => ValueOf(row, field));

    /// <summary>
    /// The same for a person: a line for each section, or else for each set of edges that fail together.
    /// </summary>
    public IEnumerable<RankedClosure> Listed(CriticalField field) =>
        Sections?.By(field) ?? Positive(field).DistinctBy(UnitOf).Select(row => new RankedClosure(row));

    /// <summary>
    /// One row for each failure, that of its busiest edge. The rankings take turns, so that the first rows hold the
    /// worst of each.
    /// </summary>
    public List<CriticalityRow> Foremost()
    {
        var distinct = Rows.OrderByDescending(row => row.Flow).DistinctBy(UnitOf).ToList();
        var ranked = Rankings.SelectMany(field =>
            distinct.Where(row => ValueOf(row, field) > 0).OrderByDescending(row => ValueOf(row, field)).Index()
        );
        var inTurns = ranked.OrderBy(entry => entry.Index).Select(entry => entry.Item);
        return [.. inTurns.Concat(distinct).DistinctBy(row => row.Failed)];
    }

    public Cell GroupOf(CriticalityRow row) => row.Group is { } group ? GroupNames?[group] ?? $"{group}" : null;

    /// <summary>What a reader must know about estimates and equilibria.</summary>
    public IEnumerable<string> Caveats()
    {
        foreach (string caveat in Traffic is null ? [] : CongestionCaveats.Of(this, Traffic))
            yield return caveat;
        if (Criticality.IsEstimate)
        {
            yield return $"These are estimates from a sample of {Options.Sample:N0} at each end of the trips, "
                + "each \u00b1 its standard error.";
            yield return "Worst-hit pairs and longest routes are lower bounds: the sample may have missed worse.";
            if (HasLimit)
                yield return "A sample can find demand over the limit, but cannot show that there is none.";
        }
    }

    /// <summary>What is cut off, and what has no route or too long a one even now.</summary>
    public IEnumerable<string> Remarks(Func<Length, string> sum)
    {
        var cutting = Criticality.TouchedRows.Where(row => row.CutOffDemand > row.OwnDemand).ToList();
        int connectors = IsOfNodes ? 0 : cutting.Count(row => IsConnector(row.Failed));
        string all = Prose.Count(Criticality.Rows.Count, IsOfNodes ? "node" : "edge");
        string what = IsOfNodes ? "demand other than their own" : "some demand";
        string among = connectors > 0 ? $", among them {Prose.Count(connectors, "zone connector")}" : "";
        string least = Criticality.IsEstimate || Outcome == Outcome.TimeLimit ? "At least " : "";
        yield return $"{least}{cutting.Count:N0} of {all} {(cutting.Count == 1 ? "cuts" : "cut")} off {what}{among}.";

        if (Criticality.UnservedDemand > 0)
        {
            string demand = WithError(Criticality.UnservedDemand, Criticality.UnservedDemandError, sum);
            yield return $"A demand of {demand} has no route even now, and is in no row.";
        }
        if (Criticality.DemandOverLimit > 0)
        {
            string limit = Trip.Names.Length(Options.Limit);
            string demand = WithError(Criticality.DemandOverLimit, Criticality.DemandOverLimitError, sum);
            yield return $"A demand of {demand} is cut off or over the limit of {limit} even now.";
        }
    }

    /// <summary>"Farm to Mill: 5 min becomes 9 min"; null if no pair is hit.</summary>
    public string? WorstHit(HitPair? hit)
    {
        // The last digits of an equilibrium's costs say nothing to a person.
        string Spoken(Length length) => Trip.Names.Length(Traffic is null ? length : Amounts.Rounded(length));
        if (hit is not { } pair)
            return null;
        string fate = pair.After.IsFinite ? $"{Spoken(pair.Before)} becomes {Spoken(pair.After)}" : "cut off";
        return $"{Trip.Names.Between(pair.From, pair.To)}: {fate}";
    }

    /// <summary>" (3.2%)": what a closure adds, as a share of the total cost.</summary>
    public string ShareOf(CriticalityRow row) =>
        Criticality.TotalCost > 0
            ? $" ({100 * row.AddedCost.ToDouble() / Criticality.TotalCost.ToDouble():0.##}%)"
            : "";

    /// <inheritdoc cref="Trip.IsConnector"/>
    public bool IsConnector(int edge) => Trip.IsConnector(edge);

    /// <summary>"7 (Weir -> Abbey)", with what fails along with it.</summary>
    /// <param name="row">Of an edge, a node or a group.</param>
    /// <param name="isBrief">True to say "both ways" with a double arrow.</param>
    public string Closure(CriticalityRow row, bool isBrief = false)
    {
        if (IsOfNodes)
            return Trip.Names.Node(row.Failed);
        int together = Criticality.FailingWith(row).Length;
        if (row.Group is not null)
            return $"group {GroupOf(row)} ({Prose.Count(together, "edge")})";
        string edge = Trip.Names.Edge(row.Failed, arrow: together > 1 && isBrief ? "\u2194" : "->");
        string bothWays = together > 1 && !isBrief ? " both ways" : "";
        return $"{edge}{bothWays}{(IsConnector(row.Failed) ? ", a zone connector" : "")}";
    }

    /// <summary>"way/7/1", as the user would close it, and "both ways" if its opposite fails along with it.</summary>
    public string WorstEdge(CriticalityRow row) =>
        Trip.Network.EdgeId(row.Failed) + (Criticality.FailingWith(row).Length > 1 ? " both ways" : "");

    /// <summary>"CG-2, Encamp to Canillo (edge way/7/1)".</summary>
    public string Closure(RoadSection section, CriticalityRow worst) => $"{section.Name} (edge {WorstEdge(worst)})";

    private IEnumerable<CriticalityRow> WithGroups(IEnumerable<CriticalityRow> rows) =>
        Criticality.Groups.Concat(rows.Where(row => row.Group is null));

    private List<CriticalityRow> SortedRows()
    {
        var grouped = Criticality.Groups.Count == 0 ? [] : Criticality.Rows.Where(row => row.Group is not null);
        var edgesOf = grouped.ToLookup(row => row.Group);
        return
        [
            .. RankedBy(Sort)
                .Take(Top ?? int.MaxValue)
                .SelectMany(row => row.Group is null ? [row] : edgesOf[row.Group]),
        ];
    }
}
