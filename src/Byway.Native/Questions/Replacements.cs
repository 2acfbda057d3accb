using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Byway.Native;

/// <summary>Failures that are known beforehand, and the k shortest routes.</summary>
internal static class Replacements
{
    private static readonly string[] Methods = ["auto", "sweep", "two-trees", "apsp"];

    public static Result Replace(Graph graph, Query query)
    {
        var options = OptionsOf(query);
        var routes = ReplacementRoutes.BetweenAny(graph, query.Source, query.Targets, options);

        // There can be a hundred million sets, so they are kept as columns and not as an array each.
        var (failed, positions, lengths, prices) = (new List<int>(), new List<int>(), new LengthColumn(), new LengthColumn());
        foreach (var replacement in routes.Replacements)
        {
            failed.AddRange(replacement.Failed.AsSpan());
            positions.Add(replacement.Position);
            lengths.Add(replacement.Length);
            if (replacement.Price is { } price)
                prices.Add(price);
        }
        int each = options.Failures;
        return Result.Of(routes.Route)
            .Text("method", Methods[(int)routes.Method])
            .Text("device", routes.Device.Id)
            .Ints("failed", failed.Count, i => failed[i], room => failed.CopyTo(room))
            .Lengths("replacement_length", lengths.Count, i => lengths[i])
            .Lengths("price", lengths.Count, i => prices.Count == 0 ? null : (Length?)prices[i])
            .List("replacements", lengths.Count, i => Result.Of(routes.RouteOf(
                new Replacement { Failed = [.. CollectionsMarshal.AsSpan(failed).Slice(i * each, each)], Length = lengths[i], Position = positions[i] })));
    }

    /// <summary>Whether the vital failures take a search that can stop early with the worst so far.</summary>
    public static bool IsSearch(Query query) => query.Given.Failures > 1 && query.Given.Scope == (int)VitalScope.Network;

    public static Result Vital(Graph graph, Query query)
    {
        var vital = VitalFailure.BetweenAny(graph, query.Source, query.Targets, new VitalOptions(OptionsOf(query)) {
            Scope = Caller.Choice<VitalScope>(query.Given.Scope, "scope"),
            TimeLimit = IsSearch(query) ? query.TimeLimit : null,
        });
        return new Result(vital.Outcome).Ints("failed", vital.Failed).Route(vital.Replacement).List("shortest", 1, _ => Result.Of(vital.Shortest));
    }

    public static Result Simple(Graph graph, Query query)
    {
        var routes = new RoutesSoFar(SimpleRoutes.BetweenAny(graph, query.Source, query.Targets, query.Options).GetEnumerator());
        return new Result(routes[0] is null ? Outcome.Unreachable : Outcome.Optimal).List("paths", ListField.Endless, i => Result.Of(routes[i]));
    }

    private static ReplacementOptions OptionsOf(Query query) => new(query.Options) {
        Failing = query.Failing,
        Failures = query.Given.Failures == 0 ? 1 : query.Given.Failures,
        Along = query.Along,
        Method = query.Method<ReplacementMethod>(Methods),
        Device = query.Device,
    };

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
