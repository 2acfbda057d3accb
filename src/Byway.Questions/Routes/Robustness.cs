using Byway.Formats;

namespace Byway.Questions;

/// <summary>The parameters that say how many failures there are, and when the traveller learns of them.</summary>
public static class Robustness
{
    /// <summary>When a closure that would trap the traveller is learnt of.</summary>
    public static readonly Parameter<ClosureNotice> Notice = new(
        "notice",
        Syntax.Choice(("last-exit", ClosureNotice.LastExit), ("on-arrival", ClosureNotice.OnArrival)),
        "When a closure that would trap the traveller is learnt of. Default: at the last exit before it."
    );

    /// <summary>How detour lengths are found.</summary>
    public static readonly Parameter<DetourMethod> Method = new(
        "method",
        Syntax.Choice(
            ("auto", DetourMethod.Auto),
            ("contraction", DetourMethod.Contraction),
            ("subtree", DetourMethod.Subtree)
        ),
        "How detour lengths are found. Contraction needs equal weights both ways."
    )
    {
        DefaultText = "auto",
    };

    /// <summary>Up to so many edges may fail.</summary>
    public static readonly Parameter<int> Failures = new(
        "failures",
        Syntax.Count("K") with
        {
            None = 1,
        },
        "Up to this many edges may fail."
    );

    /// <summary>When they may fail.</summary>
    public static readonly Parameter<FailureTiming> Timing = new(
        "timing",
        Syntax.Choice(("anytime", FailureTiming.Anytime), ("fixed", FailureTiming.Fixed)),
        "When several edges fail: at any moment, even behind the traveller, or before the start.",
        "--model"
    )
    {
        DefaultText = "anytime",
    };

    /// <summary>The closure is seen so many edges ahead.</summary>
    public static readonly Parameter<int> Hops = new(
        "hops",
        Syntax.Count("K"),
        "The closure is seen this many edges ahead on the route."
    );

    /// <summary>The closure is seen so much length ahead.</summary>
    public static readonly Parameter<Length> Radius = new(
        "radius",
        Syntax.Number("R"),
        "The closure is seen this far ahead on the route."
    );

    /// <summary>The closure is seen within so many edges in any direction.</summary>
    public static readonly Parameter<int> Sight = new(
        "sight",
        Syntax.Count("K"),
        "The closure is seen within this many edges in any direction."
    );

    /// <summary>Closures to play the trip against.</summary>
    public static readonly Parameter<EdgeFailure[]> Simulate = new(
        "simulate",
        new Syntax<EdgeFailure[]>(ParameterKind.Edges, "EDGES", "a list of edges")
        {
            Repeats = true,
            Resolve = names =>
                [.. names.Resolve(ListOf.Edges, text => FailuresIn(names.Network, text)).SelectMany(each => each)],
            FromArray = items => items is int[] edges ? Array.ConvertAll(edges, edge => new EdgeFailure(edge)) : null,
        },
        "Play the trip with these edges closed. EDGE@N closes after N steps."
    );

    /// <summary>What the plain problem takes: one failure, which is learnt of late.</summary>
    internal static readonly Parameter[] Plain = [Notice, Trips.Failing, Trips.Groups, Method, .. Trips.Risks];

    internal static readonly Rule[] PlainRules =
    [
        FoundOnArrivalWith(),
        Trips.GroupsAreOfEdges,
        Rule.Excludes(Trips.Groups, Method.Is(DetourMethod.Contraction)),
    ];

    /// <summary>Refuses notice at the last exit together with the parameters that imply the other.</summary>
    internal static Rule FoundOnArrivalWith(params Parameter[] implying) =>
        new(request =>
        {
            var lastExit = Notice.Is(ClosureNotice.LastExit);
            if (
                !lastExit.Holds(request)
                || Array.Find([Trips.AllowStranding, .. implying], request.Has) is not { } other
            )
            {
                return null;
            }

            return $"{lastExit.Wording} cannot be combined with {other}, which has closures found on arrival.";
        });

    /// <summary>For a request that has one of the three parameters.</summary>
    internal static Horizon HorizonOf(Request request)
    {
        if (request.Has(Hops))
            return Horizon.Hops(request.Get(Hops));
        return request.Has(Radius) ? Horizon.Radius(request.Get(Radius)) : Horizon.Sight(request.Get(Sight));
    }

    /// <summary>The edges that <c>EDGE</c> or <c>EDGE@N</c> names.</summary>
    private static IEnumerable<EdgeFailure> FailuresIn(Network network, string text)
    {
        int at = text.LastIndexOf('@');
        try
        {
            return network.FindEdges(text).Select(edge => new EdgeFailure(edge));
        }
        catch (BywayException) when (at > 0)
        {
            int steps = Syntax.WholeNumber(text.AsSpan(at + 1))
                ?? throw new Refusal(
                    $"in \"{text}\", @ must be followed by the number of steps after which the edge fails."
                );
            return network.FindEdges(text[..at]).Select(edge => new EdgeFailure(edge, steps));
        }
    }
}
