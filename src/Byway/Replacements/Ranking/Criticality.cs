using Byway.Graphs;
using Byway.Primitives;
using Byway.Replacements.Ranking;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>Which links matter to the whole network: the damage of each failure, given who travels where.</summary>
/// <remarks>
/// Travellers know of the failure and take a shortest route; lengths do not change with traffic. The figures are exact,
/// and the same for any number of threads. Each destination takes one tree, and each failure on it a
/// repair of the part that it cuts off.
/// </remarks>
public sealed class Criticality
{
    private readonly Graph _graph;
    private readonly LegalScenario _scenario;
    private readonly FailureUnits _units;
    private readonly DemandTable _demands;
    private readonly bool _countsUnserved;

    /// <param name="graph">The network.</param>
    /// <param name="options">The question.</param>
    /// <param name="damages">
    /// The merged <see cref="Damages"/> of runs that shared out the destinations of
    /// this same question; null to solve it.
    /// </param>
    internal Criticality(Graph graph, CriticalityOptions options, Damage[]? damages = null)
    {
        _scenario = new LegalScenario(graph, [], options);
        _graph = graph;
        graph.RefuseNegativeLengths("rankings of links");
        _units = new FailureUnits(graph, options);
        _demands = new DemandTable(graph, options.Demands);
        Damages = damages ?? Solve(options);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Damages.Length, _units.Count + 1, nameof(damages));
        _countsUnserved = options.Limit.IsFinite;
        Rows = new LazyList<CriticalityRow>(_units.Candidates.Length, i => RowOf(_units.Candidates[i]));
        var groups = Enumerable
            .Range(_units.PartCount, _units.Count - _units.PartCount)
            .Where(unit => _units.PartsOf(unit).Length > 0);
        Groups = [.. groups.Select(unit => Row(_units.PartsOf(unit)[0], unit, Damages[unit].Flow))];
    }

    /// <summary>A row for each edge, or node, that was asked about, in order of index.</summary>
    public IReadOnlyList<CriticalityRow> Rows { get; }

    /// <summary>
    /// A row for each group with an edge that was asked about.
    /// Its flow counts each trip once, however many of its edges that takes.
    /// </summary>
    public IReadOnlyList<CriticalityRow> Groups { get; }

    /// <summary>
    /// The rows of whatever is on some demand's route, or does damage. All figures of the others are zero.
    /// </summary>
    internal IEnumerable<CriticalityRow> TouchedRows => _units.Candidates.Where(IsTouched).Select(RowOf);

    /// <summary>The demand that has a route while nothing fails.</summary>
    public Length ServedDemand => DemandScale.ToLength(Damages[^1].Flow);

    /// <summary>The demand that has no route even then. It counts in no row.</summary>
    public Length UnservedDemand => DemandScale.ToLength(Damages[^1].CutOff);

    /// <summary>The demand that exceeds the limit even then. Having no route exceeds any limit.</summary>
    public Length DemandOverLimit =>
        DemandScale.ToLength(Damages[^1].OverLimit + (_countsUnserved ? Damages[^1].CutOff : 0));

    /// <summary>Demand times length, summed over all pairs, while nothing fails.</summary>
    public Length TotalCost => Cost(Damages[^1].AddedCost);

    /// <summary>
    /// The exact sums behind the figures. Those of runs over disjoint destinations merge entry by entry.
    /// </summary>
    internal Damage[] Damages { get; }

    internal Scale DemandScale => _demands.Scale;

    /// <summary>Fails each edge, group or node in turn.</summary>
    /// <exception cref="BywayException">A length or a demand is negative.</exception>
    public static Criticality Of(Graph graph, CriticalityOptions? options = null) =>
        new(graph, options ?? new CriticalityOptions());

    /// <summary>The edges or nodes that fail with the row's own, that one included. None for a safe edge.</summary>
    internal int[] FailingWith(CriticalityRow row) => row.Unit == FailureUnits.None ? [] : _units.PartsOf(row.Unit);

    /// <summary>
    /// The shortest route of the row's worst-hit pair, before the failure or after it; null if there is none.
    /// </summary>
    internal Route? RouteOfWorstPair(CriticalityRow row, bool afterFailure)
    {
        if (row.WorstPair is not { } pair || (afterFailure && !pair.After.IsFinite))
            return null;
        int[] failed = afterFailure ? FailingWith(row) : [];
        var closures = new QueryOptions
        {
            ClosedEdges = [.. _scenario.Given.ClosedEdges, .. _units.AreNodes ? [] : failed],
            ClosedNodes = [.. _scenario.Given.ClosedNodes, .. _units.AreNodes ? failed : []],
        };
        return ShortestRoutes.Between(_graph, pair.From, pair.To, closures);
    }

    private Damage[] Solve(CriticalityOptions options)
    {
        var graph = _scenario.Graph;
        var asked = options.Destinations is null
            ? Enumerable.Range(0, graph.NodeCount)
            : Scenario.SortedSet(options.Destinations, node => graph.CheckNode(node));
        int[] destinations = [.. asked.Where(_demands.HasDemandTo)];
        long limit = graph.Scale.Floor(options.Limit);
        var pool = options.Pool;
        int workers = Math.Min(pool.Threads, destinations.Length);
        var workspaces = new Workspace?[workers];
        var repairs = new TreeRepair?[workers];
        int done = 0;
        try
        {
            pool.Share(destinations.Length, (worker, i) =>
            {
                var workspace = workspaces[worker] ??= Workspace.Rent(_scenario.Searched);
                var repair = repairs[worker] ??= new TreeRepair(workspace, _scenario, _units, limit);
                repair.Add(destinations[i], _demands.To(destinations[i]));
                options.Progress?.Report((double)Interlocked.Increment(ref done) / destinations.Length);
            });
        }
        finally
        {
            Array.ForEach(workspaces, workspace => workspace?.Dispose());
        }
        Damage[][] shares = [.. repairs.OfType<TreeRepair>().Select(repair => repair.Damages)];
        var total = shares.FirstOrDefault() ?? new Damage[_units.Count + 1];
        foreach (var share in shares.Skip(1))
        {
            for (int i = 0; i < total.Length; i++)
                total[i].Merge(share[i]);
        }
        return total;
    }

    private bool IsTouched(int part)
    {
        foreach (int membership in _units.MembershipsOfPart(part))
        {
            if (!Damages[_units.Unit(membership)].IsNone)
                return true;
        }
        return !Damages[part].IsNone;
    }

    private CriticalityRow RowOf(int part) => Row(part, WorstUnitOf(part), Damages[part].Flow);

    private int WorstUnitOf(int part) =>
        _units.MembershipsOfPart(part) is [int only]
            ? _units.Unit(only)
            : _units.UnitsOf(part).DefaultIfEmpty(FailureUnits.None).MaxBy(Severity);

    private (long CutOff, Int128 AddedCost, long OverLimit) Severity(int unit) =>
        unit == FailureUnits.None ? default : (Damages[unit].CutOff, Damages[unit].AddedCost, Damages[unit].OverLimit);

    private CriticalityRow Row(int part, int unit, long flow)
    {
        var scale = _scenario.Graph.Scale;
        var damage = unit == FailureUnits.None ? default : Damages[unit];
        return new CriticalityRow
        {
            Failed = part,
            Unit = unit,
            Group = unit >= _units.PartCount ? unit - _units.PartCount : null,
            AddedCost = Cost(damage.AddedCost),
            CutOffDemand = DemandScale.ToLength(damage.CutOff),
            OwnDemand = DemandScale.ToLength(damage.Own),
            DemandOverLimit = DemandScale.ToLength(damage.OverLimit),
            WorstLength = damage.WorstLength == 0 ? null : scale.ToLength(damage.WorstLength),
            Flow = DemandScale.ToLength(flow),
            WorstPair = WorstPairOf(damage, scale),
        };
    }

    private static HitPair? WorstPairOf(in Damage damage, Scale scale)
    {
        if (damage.WorstExtra == 0)
            return null;
        long after = Ticks.Add(damage.WorstBefore, damage.WorstExtra);
        return new HitPair(damage.WorstFrom, damage.WorstTo, scale.ToLength(damage.WorstBefore), scale.ToLength(after));
    }

    private Length Cost(Int128 ticks) => Length.Rounded(ticks, -_scenario.Graph.Scale.Decimals - DemandScale.Decimals);
}
