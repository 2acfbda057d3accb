namespace Byway.Native;

/// <summary>The solution against one failure that is not known beforehand, and every question that it answers.</summary>
internal sealed class Robust
{
    private static readonly string[] Methods = ["auto", "contraction", "subtree"];

    private readonly Graph _graph;
    private readonly int[] _targets;
    private readonly RobustOptions _options;
    private readonly RobustRoutes _routes;

    public Robust(Graph graph, Query query)
    {
        (_graph, _targets) = (graph, query.Targets);
        _options = new RobustOptions(query.Options) {
            Failing = query.Failing,
            Method = query.Method<DetourMethod>(Methods),
            Notice = query.Notice,
        };
        _routes = RobustRoutes.ToAny(graph, _targets, _options);
    }

    /// <summary>Plays one route against failures.</summary>
    public delegate Journey Player(EdgeFailure[] failures, CancellationToken cancellation);

    private string Method => Methods[(int)_routes.Method];

    public Result Answer(Question question, Query query)
    {
        int source = query.Source;
        if (question == Question.Pareto)
        {
            var front = _routes.ParetoFront(source);
            return new Result(front.Count == 0 ? Outcome.Unreachable : front[^1].Outcome).List("front", front.Count, i => Of(front[i], source));
        }
        return Of(question switch
        {
            Question.RouteAlong => _routes.Along(source, query.Along ?? []),
            Question.RouteWithinDeadline => _routes.WithinDeadline(source, query.Limit),
            Question.RouteWithinLength => _routes.WithinLength(source, query.Limit),
            _ => _routes.From(source),
        }, source);
    }

    // Not by way of RobustRow: its backup edge can take a search, which the other columns must not wait for.
    public Result Table()
    {
        int nodes = _graph.NodeCount;
        var scenario = _routes.Scenario;
        var labels = _routes.Solution.Labels;
        var table = Shortest.AddDistances(new Result { Basis = this }.Text("method", Method), scenario, _routes.Solution.Tree.Labels);
        foreach (var (value, edge, allowStranding) in new[] { ("worst_case", "guaranteed_edge", false), ("worst_survivable", "next_edge", true) })
        {
            table.Lengths(value, nodes, node => scenario.ToLength(labels.Best(node, allowStranding).Arrival), room =>
            {
                var converter = new Doubles.Converter(_graph.Scale);
                for (int node = 0; node < room.Length; node++)
                    room[node] = converter.Of(scenario.Real(labels.Best(node, allowStranding).Arrival));
            });
            table.Ints(edge, nodes, node => labels.Best(node, allowStranding).Edge is >= 0 and int copy ? scenario.EdgeOf(copy) : null);
        }
        var backups = new Lazy<int[]>(BackupEdges);
        return table.Ints("backup_edge", nodes, node => backups.Value[node], room => backups.Value.CopyTo(room)).List("routes", nodes, node => Of(_routes.From(node), node));
    }

    private int[] BackupEdges()
    {
        int[] edges = LargeArray.Filled(_graph.NodeCount, -1);
        foreach (var (node, row) in _routes.Rows())
            edges[node] = row.BackupEdge ?? -1;
        return edges;
    }

    private Result Of(RobustRoute robust, int source)
    {
        int edges = robust.Route?.Edges.Length ?? 0;
        return new Result(robust.Outcome) { Basis = new Player((failures, cancellation) => Play(robust, failures, cancellation)) }
            .Route(robust.Route)
            .Length("worst_case", robust.WorstCase)
            .Length("worst_survivable", robust.WorstSurvivable)
            .Ints("stranding_edges", robust.StrandingEdges)
            .Lengths("arrival", edges, position => robust.ArrivalIfClosed(position))
            .Ints("exit_position", edges, position => robust.ExitPosition(position))
            .List("detours", edges, position => Result.Of(robust.Detour(position)))
            .List("shortest", 1, _ => Of(_routes.Shortest(source), source))
            .Text("method", Method);
    }

    private Journey Play(RobustRoute route, EdgeFailure[] failures, CancellationToken cancellation) => _options.Failing == FailureKind.Node
        ? throw new BywayException("A route against failing nodes cannot be simulated.")
        : RobustTrip.Play(_graph, route, _targets, failures, new FailureOptions(_options) { Cancellation = cancellation });
}
