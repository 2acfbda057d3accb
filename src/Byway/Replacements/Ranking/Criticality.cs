using Byway.Graphs;
using Byway.Primitives;
using Byway.Replacements.Ranking;

namespace Byway;

/// <summary>Which links matter to the whole network: the damage of each failure, given who travels where.</summary>
/// <remarks>
/// Travellers know of the failure and take a shortest route; lengths do not change with traffic. The figures are the
/// same for any number of threads, and exact unless a sample is asked for. Each destination takes one tree, and each
/// failure on it a repair of the part that it cuts off. For traffic that causes delay, see <c>Equilibrium</c>.
/// </remarks>
public sealed class Criticality
{
    private readonly Graph _graph;
    private readonly LegalScenario _scenario;
    private readonly FailureUnits _units;
    private readonly Scale _scale;
    private readonly Sampling? _sampling;
    private readonly ModelledDamages? _model;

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
        var demands = new DemandTable(graph, options.Demands);
        _scale = graph.Scale;
        DemandScale = demands.Scale;
        if (options.Sample is { } size && size < demands.Destinations.Count())
            _sampling = new Sampling(_scenario, _units, demands, options);
        Damages = damages ?? _sampling?.Damages ?? Solve(demands, options);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Damages.Length, _units.Count + 1, nameof(damages));
    }

    internal Criticality(Graph graph, LegalScenario scenario, FailureUnits units, ModelledDamages model)
    {
        _graph = graph;
        _scenario = scenario;
        _units = units;
        _model = model;
        _scale = model.Lengths;
        DemandScale = model.Amounts;
        Damages = model.Damages;
    }

    /// <summary>A row for each edge, or node, that was asked about, in order of index.</summary>
    public IReadOnlyList<CriticalityRow> Rows =>
        field ??= new LazyList<CriticalityRow>(_units.Candidates.Length, i => RowOf(_units.Candidates[i]));

    /// <summary>
    /// A row for each group with an edge that was asked about.
    /// Its flow counts each trip once, however many of its edges that takes.
    /// </summary>
    public IReadOnlyList<CriticalityRow> Groups =>
        field ??= [
            .. Enumerable
                .Range(_units.PartCount, _units.Count - _units.PartCount)
                .Where(unit => _units.PartsOf(unit).Length > 0)
                .Select(unit => Row(_units.PartsOf(unit)[0], unit, flowOf: unit)),
        ];

    /// <summary>
    /// The rows of whatever is on some demand's route, or does damage. All figures of the others are zero.
    /// </summary>
    internal IEnumerable<CriticalityRow> TouchedRows => _units.Candidates.Where(IsTouched).Select(RowOf);

    /// <summary>The demand that has a route while nothing fails.</summary>
    public Length ServedDemand => DemandScale.ToLength(Damages[^1].Flow);

    /// <summary>The demand that has no route even then. It counts in no row.</summary>
    public Length UnservedDemand => DemandScale.ToLength(Damages[^1].CutOff);

    /// <summary>The demand that exceeds the limit even then. Having no route exceeds any limit.</summary>
    public Length DemandOverLimit => DemandScale.ToLength(Damages[^1].OverLimit);

    /// <summary>Demand times length, summed over all pairs, while nothing fails.</summary>
    public Length TotalCost => Cost(Damages[^1].AddedCost);

    /// <summary>
    /// True if the sums are estimated from a <see cref="CriticalityOptions.Sample"/>. Each worst length and worst pair
    /// is then a real one, but there may be worse.
    /// </summary>
    public bool IsEstimate => _sampling is not null;

    /// <summary>The standard error of <see cref="UnservedDemand"/>, and so of <see cref="ServedDemand"/>.</summary>
    public Length UnservedDemandError => NearestDemand(WholeErrors.CutOff);

    /// <summary>The standard error of <see cref="DemandOverLimit"/>.</summary>
    public Length DemandOverLimitError => NearestDemand(WholeErrors.OverLimit);

    /// <summary>The standard error of <see cref="TotalCost"/>.</summary>
    public Length TotalCostError => NearestCost(WholeErrors.AddedCost);

    /// <summary>
    /// The exact sums behind the figures. Those of runs over disjoint destinations merge entry by entry.
    /// </summary>
    internal Damage[] Damages { get; }

    internal Scale DemandScale { get; }

    private Figures WholeErrors => _sampling?.ErrorsOf(_units.Count) ?? default;

    /// <summary>Fails each edge, group or node in turn.</summary>
    /// <exception cref="BywayException">A length or a demand is negative.</exception>
    public static Criticality Of(Graph graph, CriticalityOptions? options = null) =>
        new(graph, options ?? new CriticalityOptions());

    /// <summary>The edges or nodes that fail with the row's own, that one included. None for a safe edge.</summary>
    internal int[] FailingWith(CriticalityRow row) =>
        row.Unit == FailureUnits.None ? [] : [.. _units.PartsOf(row.Unit)];

    /// <summary>
    /// The shortest route of the row's worst-hit pair, before the failure or after it; null if there is none.
    /// </summary>
    internal Route? RouteOfWorstPair(CriticalityRow row, bool afterFailure)
    {
        if (row.WorstPair is not { } pair || (afterFailure && !pair.After.IsFinite))
            return null;
        if (_model is not null)
            return _model.RouteOf(pair, afterFailure ? row.Unit : FailureUnits.None);
        int[] failed = afterFailure ? FailingWith(row) : [];
        var closures = new QueryOptions
        {
            ClosedEdges = [.. _scenario.Given.ClosedEdges, .. _units.AreNodes ? [] : failed],
            ClosedNodes = [.. _scenario.Given.ClosedNodes, .. _units.AreNodes ? failed : []],
        };
        return ShortestRoutes.Between(_graph, pair.From, pair.To, closures);
    }

    /// <summary>The figures of a row, without what it is about.</summary>
    internal CriticalityRow FiguresOf(in Damage damage) =>
        new()
        {
            AddedCost = Cost(damage.AddedCost),
            CutOffDemand = DemandScale.ToLength(damage.CutOff),
            OwnDemand = DemandScale.ToLength(damage.Own),
            DemandOverLimit = DemandScale.ToLength(damage.OverLimit),
            WorstLength = damage.WorstLength == 0 ? null : _scale.ToLength(damage.WorstLength),
            Flow = DemandScale.ToLength(damage.Flow),
            WorstPair = WorstPairOf(damage, _scale),
        };

    private Damage[] Solve(DemandTable demands, CriticalityOptions options)
    {
        var asked = options.Destinations is null
            ? demands.Destinations
            : Scenario.SortedSet(options.Destinations, node => _graph.CheckNode(node)).Where(demands.HasDemandTo);
        var network = new RankedNetwork(_scenario, _units);
        return DamageSum.Of(network, demands, [.. asked], options, done => options.Progress?.Report(done));
    }

    private bool IsTouched(int part)
    {
        foreach (int unit in _units.UnitsOf(part))
        {
            if (!Damages[unit].IsNone)
                return true;
        }
        return !Damages[part].IsNone;
    }

    private CriticalityRow RowOf(int part) => Row(part, WorstUnitOf(part), flowOf: part);

    private int WorstUnitOf(int part) =>
        _units.UnitsOf(part) is [int only]
            ? only
            : _units.UnitsOf(part).ToArray().DefaultIfEmpty(FailureUnits.None).MaxBy(Severity);

    // An edge's worst group is not known while one of them is left.
    private (bool IsLeft, long CutOff, Int128 AddedCost, long OverLimit) Severity(int unit) =>
        unit == FailureUnits.None
            ? default
            : (IsLeft(unit), Damages[unit].CutOff, Damages[unit].AddedCost, Damages[unit].OverLimit);

    private CriticalityRow Row(int part, int unit, int flowOf) =>
        FiguresOf(unit == FailureUnits.None ? default : Damages[unit]) with
        {
            Failed = part,
            Unit = unit,
            Group = unit >= _units.PartCount ? unit - _units.PartCount : null,
            Flow = DemandScale.ToLength(Damages[flowOf].Flow),
            Errors = _sampling is null ? ModelledErrors(unit) : ErrorsOf(_sampling, unit, flowOf),
            IsLeft = IsLeft(unit),
        };

    private bool IsLeft(int unit) =>
        unit != FailureUnits.None && _model is not null && double.IsNaN(_model.Errors[unit]);

    private CriticalityErrors ModelledErrors(int unit) =>
        _model is null || unit == FailureUnits.None || IsLeft(unit)
            ? CriticalityErrors.None
            : new CriticalityErrors { AddedCost = NearestCost(_model.Errors[unit]) };

    private CriticalityErrors ErrorsOf(Sampling sampling, int unit, int flowOf)
    {
        var errors = unit == FailureUnits.None ? default : sampling.ErrorsOf(unit);
        return new CriticalityErrors
        {
            AddedCost = NearestCost(errors.AddedCost),
            CutOffDemand = NearestDemand(errors.CutOff),
            OwnDemand = NearestDemand(errors.Own),
            DemandOverLimit = NearestDemand(errors.OverLimit),
            Flow = NearestDemand(sampling.ErrorsOf(flowOf).Flow),
        };
    }

    private Length NearestCost(double ticks) => Cost(Int128.CreateSaturating(Math.Round(ticks)));

    private Length NearestDemand(double ticks) => Length.Rounded((Int128)Math.Round(ticks), -DemandScale.Decimals);

    private static HitPair? WorstPairOf(in Damage damage, Scale scale)
    {
        if (damage.WorstExtra == 0)
            return null;
        long after = Ticks.Add(damage.WorstBefore, damage.WorstExtra);
        return new HitPair(damage.WorstFrom, damage.WorstTo, scale.ToLength(damage.WorstBefore), scale.ToLength(after));
    }

    private Length Cost(Int128 ticks) => Length.Rounded(ticks, -_scale.Decimals - DemandScale.Decimals);
}
