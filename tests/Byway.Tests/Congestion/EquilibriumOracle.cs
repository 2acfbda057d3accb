using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>
/// Wardrop's principle as it stands: each trip keeps a list of walks, and moves from dearer ones to the cheapest.
/// </summary>
internal sealed class EquilibriumOracle
{
    private readonly VolumeDelay[] _delays;
    private readonly Dictionary<(int Edge, int From), double> _flows = [];
    private readonly List<Traveller> _trips = [];
    private readonly SmallNetwork _network;

    public EquilibriumOracle(RuledNetwork ruled, SmallDemand[] demands, VolumeDelay[] delays)
    {
        _network = ruled.Network;
        _delays = delays;
        foreach (var demand in demands.Where(demand => demand.From != demand.To && demand.Amount > 0))
            _trips.Add(new Traveller(demand, new RuledNetwork(_network with { Targets = [demand.To] }, ruled.Rules)));
        double unsettled = double.PositiveInfinity;
        for (int round = 0; round < 5000 && unsettled > 1e-9; round++)
            unsettled = _trips.Sum(Improve);
    }

    /// <summary>Infinite for a trip without a route.</summary>
    public (SmallDemand Demand, double Cost)[] Trips =>
        [.. _trips.Select(trip => (trip.Demand, Cheapest(trip) is { } walk ? Cost(walk) : double.PositiveInfinity))];

    public double TotalCost =>
        Trips.Where(trip => double.IsFinite(trip.Cost)).Sum(trip => trip.Demand.Amount * trip.Cost);

    public double Objective
    {
        get
        {
            const int Slices = 2000;
            double Integral(Step step, double flow) =>
                Enumerable.Range(0, Slices).Sum(i => Cost(step, (i + 0.5) * flow / Slices)) * flow / Slices;
            var used = _trips.SelectMany(trip => trip.Walks).ToList();
            var steps = used.SelectMany(each => each.Key).Select(move => move.Step).Distinct();
            return steps.Sum(step => Integral(step, FlowOn(step)))
                + used.Sum(each => each.Value * each.Key.Sum(Penalty));
        }
    }

    public double Cost(Step step, double flow)
    {
        var delay = _delays[step.Edge];
        double capacity = _network.Edges[step.Edge].From == step.From ? delay.Capacity : delay.BackwardCapacity;
        return (step.Length * (1 + (delay.B * Math.Pow(flow / capacity, delay.Power)))) + delay.FixedCost;
    }

    public double FlowOn(Step step) => Math.Max(0, _flows.GetValueOrDefault((step.Edge, step.From)));

    private static double Penalty(Move move) => RuledNetwork.Real(move.Length) - move.Step.Length;

    private double Cost(Move move) => Cost(move.Step, FlowOn(move.Step)) + Penalty(move);

    private double Cost(Move[] walk) => walk.Sum(Cost);

    private void Add(Traveller trip, Move[] walk, double amount)
    {
        trip.Walks[walk] = trip.Walks.GetValueOrDefault(walk) + amount;
        foreach (var move in walk)
        {
            var key = (move.Step.Edge, move.Step.From);
            _flows[key] = _flows.GetValueOrDefault(key) + amount;
        }
    }

    /// <summary>Returns how much flow has moved.</summary>
    private double Improve(Traveller trip)
    {
        if (Cheapest(trip) is not { } found)
            return 0;
        var best = trip.Walks.Keys.FirstOrDefault(walk => walk.SequenceEqual(found)) ?? found;
        if (trip.Walks.Count == 0)
        {
            Add(trip, best, trip.Demand.Amount);
            return trip.Demand.Amount;
        }
        double moved = 0;
        foreach (var (walk, flow) in trip.Walks.Where(each => each.Value > 0 && each.Key != best).ToList())
        {
            double left = flow;
            for (double step = flow; step > 1e-13 && left > 0 && Cost(walk) > Cost(best) + 1e-11; step /= 2)
            {
                double amount = Math.Min(step, left);
                Add(trip, walk, -amount);
                Add(trip, best, amount);
                left -= amount;
                if (Cost(walk) >= Cost(best))
                    continue;
                Add(trip, walk, amount);
                Add(trip, best, -amount);
                left += amount;
            }
            moved += flow - left;
        }
        return moved;
    }

    /// <summary>Of the walks with the fewest last resorts.</summary>
    private Move[]? Cheapest(Traveller trip)
    {
        var ruled = trip.Ruled;
        var best = ruled
            .Positions.Where(ruled.IsTarget)
            .ToDictionary(position => position, _ => (Cost: 0.0, Next: (Move?)null));
        bool hasChanged = true;
        while (hasChanged)
        {
            hasChanged = false;
            foreach (var move in trip.Moves.Where(move => best.ContainsKey(move.To)))
            {
                double offer = Cost(move) + best[move.To].Cost;
                if (best.TryGetValue(move.From, out var held) && offer >= held.Cost)
                    continue;
                best[move.From] = (offer, move);
                hasChanged = true;
            }
        }
        if (!best.TryGetValue(trip.Demand.From, out var start))
            return null;
        var walk = new List<Move>();
        for (var move = start.Next; move is not null; move = best[move.To].Next)
            walk.Add(move);
        return [.. walk];
    }

    private sealed class Traveller
    {
        public Traveller(SmallDemand demand, RuledNetwork ruled)
        {
            Demand = demand;
            Ruled = ruled;
            ruled.CloseNeedlessLastResorts();
            long[] distances = ruled.Distances();
            var useful = ruled.Moves.SelectMany(moves => moves).Where(move => distances[move.To] < Never);
            Moves = [.. useful.OrderBy(move => distances[move.From])];
        }

        public SmallDemand Demand { get; }

        public RuledNetwork Ruled { get; }

        public Move[] Moves { get; }

        public Dictionary<Move[], double> Walks { get; } = [];
    }
}
