using System.Numerics;
using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Replacements;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>
/// The shortest route when some of its edges or risk groups, or one of its nodes,
/// are known beforehand to be down, for every choice of them.
/// </summary>
/// <remarks>
/// These are the replacement paths of the literature. Lengths may be negative as long as no cycle is.
/// </remarks>
public sealed class ReplacementRoutes
{
    /// <summary>More sets than this are refused.</summary>
    internal const long MaxSets = 200_000_000;

    private const int PrefixesAtOnce = 64;

    private readonly KnownFailures _trip;
    private readonly ReplacementOptions _options;
    private readonly Risks _risks;

    // From the keys of some failures, the length by the key of one more.
    private readonly Func<int[], long[]> _lengthsAfter = _ => [];
    private readonly Candidate[] _candidates = [];

    internal ReplacementRoutes(LegalScenario scenario, int source, ReplacementOptions options)
    {
        Check(scenario, options);
        _risks = options.RisksIn(scenario.Graph, options.Failing, options.RiskGroups);
        _trip = new KnownFailures(scenario, source, options.Along);
        _options = options;
        if (Route is not { } route)
            return;
        _candidates = CandidatesOn(route);
        SetCount = CountSets(_candidates.Length, options.Failures);
        if (scenario.States is not null || _risks.HasGroups)
        {
            _lengthsAfter = EachByItself(route);
            return;
        }
        using var workspace = Workspace.Rent(scenario.Searched);
        if (ReplacementSolver.NearRoute(workspace, route, options) is { } near)
        {
            _lengthsAfter = _ => near;
            return;
        }

        var overlay = new RouteOverlay(scenario.Graph.NodeCount).Lay(scenario.Searched, _trip.WholeTree, route);
        var solver = new ReplacementSolver(workspace, scenario, overlay, options);
        if (options.Failures == 1 || SetCount > 0)
            _lengthsAfter = solver.Prepare();
        Method = solver.Method;
        Device = solver.Device;
    }

    /// <summary>The shortest route while nothing fails; null if there is none.</summary>
    public Route? Route => _trip.Route;

    /// <summary>The method that ran.</summary>
    public ReplacementMethod Method { get; } = ReplacementMethod.Sweep;

    /// <summary>The device that ran.</summary>
    public ComputeDevice Device { get; } = ComputeDevice.Cpu;

    /// <summary>
    /// Every set of failures, in lexicographic order of position on the route.
    /// Sets of three or more are solved as they are read.
    /// </summary>
    public IEnumerable<Replacement> Replacements =>
        Enumerate().Where(replacement => !_options.AllowStranding || replacement.Length.IsFinite);

    internal long SetCount { get; }

    /// <summary>How many edges, groups or nodes of the route can fail.</summary>
    internal int Candidates => _candidates.Length;

    /// <summary>Examines the shortest route from the source to the target.</summary>
    /// <exception cref="BywayException">
    /// There is a negative cycle, the method does not apply, or the sets are absurdly many.
    /// </exception>
    public static ReplacementRoutes Between(Graph graph, int source, int target, ReplacementOptions? options = null) =>
        BetweenAny(graph, source, [target], options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static ReplacementRoutes BetweenAny(
        Graph graph,
        int source,
        IEnumerable<int> targets,
        ReplacementOptions? options = null
    ) => new(LegalScenario.Towards(graph, targets, options), source, options ?? new ReplacementOptions());

    /// <summary>
    /// The shortest route without one of the <see cref="Replacements"/>' failures; null if there is none.
    /// </summary>
    public Route? RouteOf(Replacement replacement)
    {
        if (replacement.Failed.IsDefault)
            throw new ArgumentException("It is not one of the replacements.", nameof(replacement));
        return replacement.Length.IsFinite ? _trip.RouteWithout(_options.Failing, [.. replacement.Failed]) : null;
    }

    internal static void Check(LegalScenario scenario, ReplacementOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Failures, 1, nameof(options.Failures));
        if (!Enum.IsDefined(options.Failing) || !Enum.IsDefined(options.Method) || options.Device is null)
            throw new ArgumentOutOfRangeException(nameof(options));
        if (options.Failures > 1 && options.Failing == FailureKind.Node)
            throw new BywayException("Several failures at once are offered for edges, not for nodes.");
        if (options.Method is not (ReplacementMethod.TwoTrees or ReplacementMethod.AllPairs))
            return;
        string method = options.Method == ReplacementMethod.TwoTrees ? "two-tree" : "all-pairs";
        if (options.RiskGroups is not null)
            throw new BywayException($"The {method} method is for edges that fail alone, not for risk groups.");
        if (scenario.States is not null)
            throw new RestrictionsNotHonouredException($"The {method} method");
    }

    /// <summary>The set of these <see cref="Replacement.Failures"/>, without its figures.</summary>
    internal Replacement SetOf(int[] failures)
    {
        var listed = ImmutableCollectionsMarshal.AsImmutableArray(failures);
        return new Replacement
        {
            Failures = listed,
            Failed = _risks.HasGroups ? [.. _risks.EdgesOf(failures)] : listed,
            Groups = _risks.HasGroups ? [.. _risks.GroupsAmong(failures)] : [],
        };
    }

    /// <summary>The node or edge itself, or the first edge of a group that the route takes.</summary>
    internal int FirstPartOf(int failure) =>
        GroupOf(failure) is null ? failure : Route!.Edges.First(edge => _risks.Closes(failure, edge));

    internal int? GroupOf(int failure) => _risks.HasGroups ? _risks.GroupOf(failure) : null;

    private static long CountSets(int items, int size)
    {
        BigInteger count = size <= items ? 1 : 0;
        for (int i = 0; i < Math.Min(size, items - size); i++)
            count = count * (items - i) / (i + 1);
        if (count <= MaxSets)
            return (long)count;
        string spelt = count < long.MaxValue ? $"{count:N0}" : $"about 10^{BigInteger.Log10(count):0}";
        throw new BywayException(
            $"The route's {items:N0} edges have {spelt} sets of {size}, and the limit is {MaxSets:N0}."
        );
    }

    /// <summary>
    /// Each rising list of <paramref name="size"/> numbers below <paramref name="items"/>, in lexicographic order.
    /// </summary>
    private static IEnumerable<int[]> Subsets(int items, int size)
    {
        if (size > items)
            yield break;
        int[] subset = [.. Enumerable.Range(0, size)];
        while (true)
        {
            yield return [.. subset];
            int place = size - 1;
            while (place >= 0 && subset[place] == items - size + place)
                place--;
            if (place < 0)
                yield break;
            for (int next = subset[place] + 1; place < size; place++)
                subset[place] = next++;
        }
    }

    private Candidate[] CandidatesOn(Route route)
    {
        IEnumerable<int> FailuresAt(int position)
        {
            if (_options.Failing == FailureKind.Edge)
                return _risks.At(route.Edges[position]);
            int node = route.Nodes[position + 1];
            return position + 1 < route.Edges.Length && node != _trip.Source ? [node] : [];
        }

        var all = Enumerable
            .Range(0, route.Edges.Length)
            .SelectMany(FailuresAt, (position, failure) => new Candidate(failure, position, Key: position));
        if (_options.Failures > 1 || _risks.HasGroups)
            all = all.DistinctBy(candidate => candidate.Failure);
        return [.. _risks.HasGroups ? all.Select((candidate, place) => candidate with { Key = place }) : all];
    }

    /// <summary>For failures that close many arcs, of which each takes a search.</summary>
    private Func<int[], long[]> EachByItself(Route route)
    {
        int[] byKey = [.. _risks.HasGroups ? _candidates.Select(candidate => candidate.Failure) : route.Edges];
        if (_options.Failures > 1)
            return Rerun.Among(_trip.Scenario, _trip.Source, byKey, _risks);
        var lengths = new long[byKey.Length];
        _options.Pool.Share(_candidates.Length, (_, k) =>
            lengths[_candidates[k].Key] = _trip.LengthWithout(_options.Failing, _risks, _candidates[k].Failure)
        );
        return _ => lengths;
    }

    private IEnumerable<Replacement> Enumerate()
    {
        if (SetCount == 0)
            yield break;
        var scale = _trip.Scenario.Graph.Scale;
        var pool = _options.Pool;
        bool isPriced = _options is { Failures: 1, Failing: FailureKind.Edge, RiskGroups: null };
        double done = 0;
        foreach (int[][] prefixes in Subsets(_candidates.Length - 1, _options.Failures - 1).Chunk(PrefixesAtOnce))
        {
            var rows = new long[prefixes.Length][];
            pool.Share(prefixes.Length, (_, k) =>
                rows[k] = _lengthsAfter(Array.ConvertAll(prefixes[k], place => _candidates[place].Key))
            );
            foreach (var (prefix, row) in prefixes.Zip(rows))
            {
                int[] earlier = Array.ConvertAll(prefix, place => _candidates[place].Failure);
                for (int place = prefix.Length == 0 ? 0 : prefix[^1] + 1; place < _candidates.Length; place++, done++)
                {
                    var last = _candidates[place];
                    yield return SetOf([.. earlier, last.Failure]) with
                    {
                        Length = scale.ToLength(row[last.Key]),
                        Price = isPriced ? scale.ToLength(PriceOf(last.Position, row[last.Key])) : null,
                        Position = prefix.Length == 0 ? last.Position : _candidates[prefix[0]].Position,
                    };
                }
            }
            _options.Progress?.Report(done / SetCount);
        }
    }

    // A last resort can be shorter than the route that it replaces, which counts as no change.
    private long PriceOf(int position, long replacement) =>
        Ticks.Add(Math.Max(replacement, Route!.Ticks), Route.StepTicks(position) - Route.Ticks);

    /// <param name="Failure">A node or a risk.</param>
    /// <param name="Position">Where the route meets it.</param>
    /// <param name="Key">That position; or its own place, since several groups may share a position.</param>
    private readonly record struct Candidate(int Failure, int Position, int Key);
}
