using System.Numerics;
using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Replacements;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>
/// The shortest route when some of its edges, or one of its nodes,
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
    private readonly Func<int[], long[]> _lengthsAfter = _ => [];

    // The positions on the route that can fail.
    private readonly int[] _positions = [];

    internal ReplacementRoutes(LegalScenario scenario, int source, ReplacementOptions options)
    {
        Check(scenario, options);
        int[] safeEdges = FailureOptions.SafeEdgesOf(scenario.Graph, options);
        _trip = new KnownFailures(scenario, source, options.Along);
        _options = options;
        if (Route is not { } route)
            return;
        bool CanFail(int position)
        {
            if (options.Failing == FailureKind.Edge)
                return Array.BinarySearch(safeEdges, route.Edges[position]) < 0;
            return position + 1 < route.Edges.Length && route.Nodes[position + 1] != source;
        }
        _positions = [.. Enumerable.Range(0, route.Edges.Length).Where(CanFail)];
        if (options.Failures > 1)
            _positions = [.. _positions.DistinctBy(FailedAt)];
        SetCount = CountSets(_positions.Length, options.Failures);
        if (scenario.States is not null && options.Failures > 1)
        {
            _lengthsAfter = Rerun.AlongRoute(scenario, route);
            return;
        }
        if (scenario.States is not null)
        {
            // A failure takes all its copies, so each is searched by itself.
            var lengths = new long[route.Edges.Length];
            options.Pool.Share(_positions.Length, (_, k) =>
                lengths[_positions[k]] = _trip.LengthWithout(options.Failing, FailedAt(_positions[k]))
            );
            _lengthsAfter = _ => lengths;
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

    /// <summary>How many edges or nodes of the route can fail.</summary>
    internal int Candidates => _positions.Length;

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
        if (scenario.States is not null && options.Method is ReplacementMethod.TwoTrees or ReplacementMethod.AllPairs)
        {
            string method = options.Method == ReplacementMethod.TwoTrees ? "two-tree" : "all-pairs";
            throw new RestrictionsNotHonouredException($"The {method} method");
        }
    }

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

    private int FailedAt(int position) =>
        _options.Failing == FailureKind.Edge ? Route!.Edges[position] : Route!.Nodes[position + 1];

    private IEnumerable<Replacement> Enumerate()
    {
        if (SetCount == 0)
            yield break;
        var graph = _trip.Scenario.Graph;
        var pool = _options.Pool;
        double done = 0;
        foreach (int[][] prefixes in Subsets(_positions.Length - 1, _options.Failures - 1).Chunk(PrefixesAtOnce))
        {
            var rows = new long[prefixes.Length][];
            pool.Share(prefixes.Length, (_, k) =>
                rows[k] = _lengthsAfter(Array.ConvertAll(prefixes[k], place => _positions[place]))
            );
            foreach (var (prefix, row) in prefixes.Zip(rows))
            {
                int[] earlier = Array.ConvertAll(prefix, place => FailedAt(_positions[place]));
                for (int place = prefix.Length == 0 ? 0 : prefix[^1] + 1; place < _positions.Length; place++, done++)
                {
                    int last = _positions[place];
                    bool isPriced = prefix.Length == 0 && _options.Failing == FailureKind.Edge;
                    yield return new Replacement
                    {
                        Failed = ImmutableCollectionsMarshal.AsImmutableArray<int>([.. earlier, FailedAt(last)]),
                        Length = graph.Scale.ToLength(row[last]),
                        Price = isPriced ? graph.Scale.ToLength(PriceOf(last, row[last])) : null,
                        Position = prefix.Length == 0 ? last : _positions[prefix[0]],
                    };
                }
            }
            _options.Progress?.Report(done / SetCount);
        }
    }

    // A last resort can be shorter than the route that it replaces, which counts as no change.
    private long PriceOf(int position, long replacement) =>
        Ticks.Add(Math.Max(replacement, Route!.Ticks), Route.StepTicks(position) - Route.Ticks);
}
