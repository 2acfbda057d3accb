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
        double gap = request.Get(Traffic.Gap).ToDouble();
        var figures = _delays.ByEdge.SelectMany(delay =>
            (double[])[delay.Capacity, delay.BackwardCapacity, delay.B, delay.Power, delay.FixedCost]
        );
        Sweep = new SharedSweep(trip, trip.Options, Demands, figures.Append(gap));
        Options = new CongestionOptions(Sweep.Options) { Gap = gap, TimeLimit = request.TimeLimit };
        _delays.RefuseFaults(Options);
        Equilibrium = Equilibrium.Of(trip.Graph, Demands, _delays.ByEdge, Options);
        if (Equilibrium is { Outcome: Outcome.Optimal, Gap: var reached } && reached > 1.1 * gap)
            request.Note($"The gap went no lower than {Exponent(reached)}, and {Traffic.Gap} is {Exponent(gap)}.");
    }

    public IReadOnlyList<Demand> Demands { get; }

    public SharedSweep Sweep { get; }

    public CongestionOptions Options { get; }

    public Equilibrium Equilibrium { get; }

    /// <summary>What a summary says of how far the solving has come.</summary>
    public string Progress =>
        Equilibrium.Outcome == Outcome.TimeLimit
            ? $"The time limit was reached before equilibrium: the gap is still {Exponent(Equilibrium.Gap)}."
            : $"Traffic is at equilibrium, to a gap of {Exponent(Equilibrium.Gap)}.";

    /// <summary>The same demand under other closures. It is solved now, whatever time is left.</summary>
    public Equilibrium Under(QueryOptions closures, double gap)
    {
        _delays.RefuseFaults(closures);
        return Equilibrium.Of(
            _trip.Graph,
            Demands,
            _delays.ByEdge,
            new CongestionOptions(closures) { Gap = gap, Progress = null }
        );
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
}
