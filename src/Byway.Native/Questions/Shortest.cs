namespace Byway.Native;

/// <summary>Plain shortest routes, with or without the caller's oracle.</summary>
internal static unsafe class Shortest
{
    public static Result Path(Graph graph, Query query)
    {
        if (query.Given.Oracle is null)
            return Result.Of(ShortestRoutes.BetweenAny(graph, query.Source, query.Targets, query.Options));
        var oracle = new CallersOracle(query);
        return Result.Of(OracleRoutes.BetweenAny(graph, query.Source, query.Targets, oracle.Judge, query.Options)).Int("queries", oracle.Queries);
    }

    // ShortestRoutes keeps its labels to itself, and whole columns are read straight from them.
    public static Result Tree(Graph graph, Query query)
    {
        var scenario = LegalScenario.Towards(graph, query.Targets, query.Options);
        using var workspace = Workspace.Rent(scenario.Searched);
        var tree = scenario.Solve(() => PathTree.ToTargets(workspace));
        return AddDistances(new Result(), scenario, tree.Labels)
            .Ints("next_edge", graph.NodeCount, node => tree.Labels[node].Edge is >= 0 and int edge ? scenario.EdgeOf(edge) : null)
            .List("routes", graph.NodeCount, node => Result.Of(scenario.Lower(tree.RouteFrom(scenario.Searched.Graph, node))));
    }

    public static Result Distances(Graph graph, Query query)
    {
        if (query.Given.Oracle is null)
        {
            var distances = ShortestRoutes.DistancesFrom(graph, query.Source, query.Options);
            return new Result().Lengths("distance", distances.Length, node => distances[node], room =>
            {
                for (int node = 0; node < room.Length; node++)
                    room[node] = distances[node].ToDouble();
            });
        }
        var (oracle, routes) = (new CallersOracle(query), new Route?[graph.NodeCount]);
        foreach (var route in OracleRoutes.ToEveryNode(graph, query.Source, oracle.Judge, query.Options))
            routes[route.Nodes[^1]] = route;
        return new Result()
            .Lengths("distance", routes.Length, node => routes[node]?.Length ?? Length.Infinite)
            .List("routes", routes.Length, node => Result.Of(routes[node]))
            .Int("queries", oracle.Queries);
    }

    public static Result AddDistances(Result result, LegalScenario scenario, TreeLabel[] labels) =>
        result.Lengths("distance", scenario.Graph.NodeCount, node => scenario.ToLength(labels[node].Distance), room =>
        {
            var converter = new Doubles.Converter(scenario.Graph.Scale);
            for (int node = 0; node < room.Length; node++)
                room[node] = converter.Of(scenario.Real(labels[node].Distance));
        });

    private sealed class CallersOracle(Query query)
    {
        private const int Accept = 0, ForbidNodes = 1, ForbidEdges = 2, Abort = 3;

        public int Queries { get; private set; }

        public OracleAnswer Judge(Route route)
        {
            int first = -1, last = -1, answer;
            Queries++;
            fixed (int* nodes = route.Nodes.AsSpan(), edges = route.Edges.AsSpan())
                answer = query.Given.Oracle(query.Given.OracleContext, nodes, edges, route.Edges.Length, &first, &last);
            return answer switch
            {
                Accept => OracleAnswer.Accept,
                ForbidNodes => OracleAnswer.ForbidNodes(first, last),
                ForbidEdges => OracleAnswer.ForbidEdges(first, last),
                Abort => throw new CallException(Status.Cancelled, "The oracle stopped the search."),
                _ => throw new CallException(Status.Argument, $"The oracle answered {answer}, which is none of its constants."),
            };
        }
    }
}
