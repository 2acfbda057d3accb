using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A request's demand at equilibrium, which <c>loads</c> and <c>critical</c> both start from.</summary>
internal sealed class CongestedTraffic
{
    private readonly Trip _trip;
    private readonly Delays _delays;

    public CongestedTraffic(Trip trip)
    {
        var request = trip.Request;
        _trip = trip;
        Demands = Questions.Demands.Given(request)
            ?? throw new Refusal(
                $"{Traffic.Congestion} needs {Questions.Demands.Demand}, since the network has no demand of its own."
            );
        _delays = new Delays(trip);
        double? gap = request.Has(Traffic.Gap) ? request.Get(Traffic.Gap).ToDouble() : null;
        var figures = _delays.ByEdge.SelectMany(delay =>
            (double[])[delay.Capacity, delay.BackwardCapacity, delay.B, delay.Power, delay.FixedCost]
        );
        Sweep = new SharedSweep(trip, trip.Options, Demands, figures.Append(gap ?? 0));
        Options = new CongestionOptions(Sweep.Options) { Gap = gap, TimeLimit = request.TimeLimit };
        _delays.RefuseFaults(Options);
        Equilibrium = Equilibrium.Of(trip.Graph, Demands, _delays.ByEdge, Options);
        if (Equilibrium.Outcome != Outcome.Optimal || Equilibrium.Gap <= 1.1 * (gap ?? CongestionOptions.DefaultGap))
            return;
        string reached = Exponent(Equilibrium.Gap);
        if (gap is { } wanted)
            request.Note($"The gap went no lower than {reached}, and {Traffic.Gap} is {Exponent(wanted)}.");
        else
            request.Note($"Progress became slow at a gap of {reached}. {Traffic.Gap} sets where to stop.");
    }

    public IReadOnlyList<Demand> Demands { get; }

    public SharedSweep Sweep { get; }

    public CongestionOptions Options { get; }

    public Equilibrium Equilibrium { get; }

    public bool HasUnitCapacities => Array.TrueForAll(_delays.ByEdge, delay => delay.Capacity == 1);

    /// <summary>What a summary says of how far the solving has come.</summary>
    public string Progress =>
        Equilibrium.Outcome == Outcome.TimeLimit
            ? $"The time limit was reached before equilibrium: the gap is still {Exponent(Equilibrium.Gap)}."
            : $"Traffic is at equilibrium, to a gap of {Exponent(Equilibrium.Gap)}.";

    /// <summary>The same demand under more closures, for a page. It is solved now, whatever time is left.</summary>
    public Equilibrium Under(QueryOptions closures, double gap) => Solve(closures, gap, limit: null);

    /// <summary>Null if the time runs out, or a closed edge has no usable delay.</summary>
    public Equilibrium? WithNothingClosed()
    {
        const string TimeIsUp = "the time is up";
        var open = new QueryOptions(_trip.Options) { ClosedEdges = [], ClosedNodes = [] };
        var left = Equilibrium.TimeLeft;
        if (left <= TimeSpan.Zero)
            return NoComparison(TimeIsUp);
        if (_delays.FaultsUnder(open).Count > 0)
            return NoComparison("a closed edge has no usable capacity or delay");
        var found = Solve(open, Options.Gap, left);
        return found.Outcome == Outcome.Optimal ? found : NoComparison(TimeIsUp);
    }

    /// <param name="advice">How to be done sooner.</param>
    public IProgress<double>? Forecast(Message advice) =>
        _trip.Request.Listener is { } listener
            ? new Forecast(
                listener,
                $"{advice} With {Common.TimeLimit}, the busiest are solved first.",
                TimeProvider.System
            )
            : null;

    public Answer Credited(Answer answer)
    {
        answer.Credits.Add(() => _delays.Sentence);
        return answer.Add("objective", Holds.Number, Equilibrium.Objective).Add("gap", Holds.Number, Equilibrium.Gap);
    }

    private static string Exponent(double gap) => gap == 0 ? "0" : $"{gap:0.#e0}";

    private Equilibrium? NoComparison(string cause)
    {
        _trip.Request.Note($"There is no comparison with the network without its closures, since {cause}.");
        return null;
    }

    private Equilibrium Solve(QueryOptions closures, double? gap, TimeSpan? limit)
    {
        var options = new CongestionOptions(closures)
        {
            Gap = gap,
            Progress = null,
            TimeLimit = limit,
        };
        return Equilibrium.Of(_trip.Graph, Demands, _delays.ByEdge, options);
    }
}
