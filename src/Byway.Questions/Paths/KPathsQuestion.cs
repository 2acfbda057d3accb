using System.Runtime.ExceptionServices;

namespace Byway.Questions;

/// <summary>The question <c>kpaths</c>.</summary>
public static class KPathsQuestion
{
    /// <summary>How many routes. Without it, each of the field <c>paths</c> is found when it is first read.</summary>
    public static readonly Parameter<int> Count = new("count", Syntax.Count("K", least: 1), "How many routes.");

    /// <summary>The shortest routes that pass no node twice.</summary>
    public static readonly Question Question = new("kpaths", "The K shortest routes that pass no node twice.")
    {
        Needs = Trips.Ends,
        Takes = [Count, .. Trips.Closures],
        Rules = [Rule.Never(request => request.Streams && !request.Has(Count), $"kpaths needs {Count}.")],
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = Solve,
    };

    private static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        var routes = SimpleRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, trip.Timed);
        if (request.Has(Count))
            return First(trip, routes, request.Get(Count));

        var found = new RoutesSoFar(routes.GetEnumerator());
        return new Answer(request, found[0] is null ? Outcome.Unreachable : Outcome.Optimal, () => throw Endless())
            .AddLazy("paths", Holds.Answers, () => throw Endless())
            .Offer("paths", Holds.Answers, new Parts(Parts.Endless, rank => trip.PartFor(found[rank])));
    }

    private static Refusal Endless() => new($"To be written, kpaths needs {Count}.");

    /// <summary>At the time limit they are the true first ones, and the next is no shorter than the last.</summary>
    private static Answer First(Trip trip, IEnumerable<Route> all, int count)
    {
        // Later routes are built from earlier ones, so the search holds them all anyway.
        var routes = new List<Route>();
        var outcome = Outcome.Unreachable;
        try
        {
            foreach (var route in all.Take(count))
            {
                routes.Add(route);
                outcome = Outcome.Optimal;
                trip.Options.Progress?.Report((double)routes.Count / count);
            }
        }
        catch (OperationCanceledException) when (routes.Count > 0 && trip.Request.IsOutOfTime)
        {
            outcome = Outcome.TimeLimit;
        }

        var answer = new Answer(trip.Request, outcome, () => new KPathsReport(trip, outcome, routes, count))
        {
            Sheet = () =>
                new Table<int>(trip.Request, Enumerable.Range(0, routes.Count))
                    .Add("rank", Holds.Count, index => index + 1)
                    .Add("length", Holds.Number, index => routes[index].Length)
                    .Add("nodes", Holds.Nodes, index => routes[index].Nodes)
                    .Add("edges", Holds.Edges, index => routes[index].Edges),
        };
        return answer
            .Add("paths", Holds.Answers, Parts.Of(routes, trip.PartFor))
            .AddBounds(routes.LastOrDefault()?.Length, null);
    }

    /// <summary>A lazy sequence that any thread may index.</summary>
    private sealed class RoutesSoFar(IEnumerator<Route> rest)
    {
        private readonly List<Route> _found = [];

        // An iterator that has thrown claims to have ended, which would pass for "no more routes".
        private ExceptionDispatchInfo? _failure;

        public Route? this[int index]
        {
            get
            {
                lock (_found)
                {
                    while (index >= _found.Count && Advance())
                        _found.Add(rest.Current);
                    return _found.ElementAtOrDefault(index);
                }
            }
        }

        private bool Advance()
        {
            _failure?.Throw();
            try
            {
                return rest.MoveNext();
            }
            catch (Exception failure)
            {
                _failure = ExceptionDispatchInfo.Capture(failure);
                throw;
            }
        }
    }
}
