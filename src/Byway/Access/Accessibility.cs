using Byway.Access;
using Byway.Graphs;
using Byway.Primitives;
using Byway.Replacements.Ranking;

namespace Byway;

/// <summary>
/// Who loses access: each place's nearest facility, and what the closure of each edge does to the people there.
/// </summary>
/// <remarks>
/// Closures are known beforehand, and people go to whichever facility is nearest at the time. All facilities act as one
/// target, so this is one tree and its repairs. A place that reaches none even now counts in no damage.
/// </remarks>
public sealed class Accessibility
{
    private readonly Graph _graph;
    private readonly int[] _places;
    private readonly int[] _facilities;
    private readonly long[] _populations;
    private readonly Scenario _given;
    private readonly FailureUnits _units;
    private readonly bool _outbound;
    private readonly Length _limit;
    private readonly Damage[] _damages;

    private Accessibility(Graph graph, int[] places, int[] facilities, AccessOptions options)
    {
        var legal = new LegalScenario(graph, [], options);
        graph.RefuseNegativeLengths("access to facilities");
        Array.ForEach(places, node => graph.CheckNode(node, nameof(places)));
        Array.ForEach(facilities, node => graph.CheckNode(node, nameof(facilities)));
        var populations = options.Populations ?? [.. Enumerable.Repeat<Length>(1, places.Length)];
        if (populations.Count != places.Length)
        {
            throw new ArgumentException(
                $"There must be a population for each of the {places.Length} places.",
                nameof(options)
            );
        }

        (_graph, _places, _facilities, _given) = (graph, places, facilities, legal.Given);
        (_outbound, _limit) = (options.Outbound, options.Limit);
        (PopulationScale, _populations) = AmountTicks.Of(populations, "population");
        var ranking = new CriticalityOptions { SafeEdges = options.SafeEdges, Limit = options.Limit };
        _units = new FailureUnits(graph, ranking);

        var catchments = new Catchments(legal, _units, facilities, _outbound);
        Places = catchments.Find(places);
        var network = new RankedNetwork(legal, _units, mirror: catchments.Mirror);
        using var counter = IDamageCounter.For(network, ranking.LimitIn(graph.Scale), ranking.Patience);
        var hits = new PlaceHits(graph, counter.Ledger);
        counter.Ledger.Log = hits;
        counter.AddToNearest(catchments.Roots, Origins(catchments));
        _damages = counter.Ledger.Close();
        WorstClosures = [.. places.Select((node, place) => WorstOf(Places[place].Distance, hits.Worst[node]))];
        long[] overLimit = hits.OverLimit;
        Closures = new LazyList<AccessDamage>(graph.EdgeCount, edge =>
            DamageOf((_damages[edge].AddedCost, _damages[edge].CutOff, overLimit[edge]), graph.Scale)
        );
    }

    /// <summary>By place, while nothing fails.</summary>
    public IReadOnlyList<PlaceAccess> Places { get; }

    /// <summary>By place.</summary>
    public IReadOnlyList<WorstClosure> WorstClosures { get; }

    /// <summary>By edge, the damage of closing it alone.</summary>
    public IReadOnlyList<AccessDamage> Closures { get; }

    internal Scale PopulationScale { get; }

    /// <summary>The edges that someone's route takes. The closure of any other does no damage.</summary>
    internal IEnumerable<int> UsedEdges => Enumerable.Range(0, _graph.EdgeCount).Where(edge => _damages[edge].Flow > 0);

    /// <summary>Closes each edge in turn.</summary>
    /// <param name="graph">The network.</param>
    /// <param name="places">The node of each place. Several may share one.</param>
    /// <param name="facilities">The node of each facility.</param>
    /// <param name="options">Populations, a limit, and what is closed already.</param>
    /// <exception cref="BywayException">A length or a population is negative.</exception>
    public static Accessibility Of(
        Graph graph,
        IEnumerable<int> places,
        IEnumerable<int> facilities,
        AccessOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(places);
        ArgumentNullException.ThrowIfNull(facilities);
        return new Accessibility(graph, [.. places], [.. facilities], options ?? new AccessOptions());
    }

    /// <summary>The population whose route takes the edge while nothing fails.</summary>
    public Length FlowOf(int edge)
    {
        _graph.CheckEdge(edge);
        return PopulationScale.ToLength(_damages[edge].Flow);
    }

    /// <summary>Access with more edges closed, and some slower. It takes one search.</summary>
    /// <param name="closedEdges">Besides those that are closed already.</param>
    /// <param name="factors">
    /// What the lengths of some edges are multiplied by. Below 1, the damage may be negative.
    /// </param>
    public AccessScenario After(IEnumerable<int> closedEdges, IReadOnlyDictionary<int, Length>? factors = null)
    {
        ArgumentNullException.ThrowIfNull(closedEdges);
        var graph = factors is { Count: > 0 } ? _graph.WithFactors(factors) : _graph;
        var closures = new QueryOptions
        {
            ClosedEdges = [.. _given.ClosedEdges, .. closedEdges],
            ClosedNodes = _given.ClosedNodes,
            Cancellation = _given.Cancellation,
        };
        var catchments = new Catchments(new LegalScenario(graph, [], closures), _units, _facilities, _outbound);
        var places = catchments.Find(_places);

        bool mayGain = factors?.Values.Any(factor => factor < 1) == true;
        var scale = graph.Scale;
        (Int128 Cost, long CutOff, long OverLimit) Loss(int place)
        {
            var (before, after, population) = (Places[place].Distance, places[place].Distance, _populations[place]);
            if (!before.IsFinite)
                return default;
            long overLimit = before <= _limit && after > _limit ? population : 0;
            if (!after.IsFinite)
                return (0, population, overLimit);
            // A last resort can be shorter than the route that it replaces, which counts as no change.
            long extra = scale.Round(after) - scale.Round(before);
            return (Math.BigMul(population, mayGain ? extra : Math.Max(extra, 0)), 0, overLimit);
        }

        (Int128 Cost, long CutOff, long OverLimit) total = default;
        foreach (var loss in Enumerable.Range(0, places.Length).Select(Loss))
            total = (total.Cost + loss.Cost, total.CutOff + loss.CutOff, total.OverLimit + loss.OverLimit);
        var damages = new LazyList<AccessDamage>(places.Length, place => DamageOf(Loss(place), scale));
        return new AccessScenario(places, damages, DamageOf(total, scale));
    }

    internal Length PopulationOf(IEnumerable<int> places) =>
        PopulationScale.ToLength(places.Sum(place => _populations[place]));

    /// <summary>Each node with places once. Nothing can come between a place and a facility at its own node.</summary>
    private (int Node, long Amount)[] Origins(Catchments catchments)
    {
        var amounts = new Dictionary<int, long>(_places.Length);
        foreach (var (place, node) in _places.Index().Where(each => !catchments.IsAtRoot(each.Item)))
            amounts[node] = amounts.GetValueOrDefault(node) + _populations[place];
        return [.. amounts.Select(origin => (origin.Key, origin.Value))];
    }

    private WorstClosure WorstOf(Length distance, (long Excess, int Edge) worst) =>
        worst.Excess == 0
            ? new WorstClosure(null, distance)
            : new WorstClosure(
                worst.Edge,
                _graph.Scale.ToLength(Ticks.Add(_graph.Scale.Round(distance), worst.Excess))
            );

    private AccessDamage DamageOf((Int128 Cost, long CutOff, long OverLimit) ticks, Scale scale) =>
        new()
        {
            AddedCost = Length.Rounded(ticks.Cost, -scale.Decimals - PopulationScale.Decimals),
            CutOffPopulation = PopulationScale.ToLength(ticks.CutOff),
            PopulationOverLimit = PopulationScale.ToLength(ticks.OverLimit),
        };
}
