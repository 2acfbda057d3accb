using Byway.Graphs;
using Byway.Loads;
using Byway.Primitives;
using Byway.Replacements.Ranking;

namespace Byway.Congestion;

/// <summary>The equilibria after single failures, in the terms of a <see cref="Criticality"/>.</summary>
internal sealed class CongestedRanking
{
    /// <summary>Of the dearest trip's cost, and of all demand.</summary>
    private const int Digits = 10;

    private readonly FailureRestarts _restarts;
    private readonly Dictionary<int, int> _setOfUnit;
    private readonly Scale _lengths;
    private readonly Scale _amounts;

    private CongestedRanking(FailureRestarts restarts)
    {
        static int DecimalsFor(double value) =>
            Digits - (int)Math.Ceiling(Math.Log10(value > OriginTree.NoCost ? value : 1));

        _restarts = restarts;
        _setOfUnit = Enumerable.Range(0, restarts.Sets.Count).ToDictionary(set => restarts.Sets[set].One);
        _lengths = new Scale(
            DecimalsFor(Before.Traffic.TripCosts.Where(double.IsFinite).DefaultIfEmpty().Max()),
            false
        );
        _amounts = Trips.Scale with { Decimals = Trips.Scale.Decimals + Math.Max(0, DecimalsFor(Trips.Total)) };
    }

    private Equilibrium Before => _restarts.Before;

    private TripTable Trips => Before.Network.Trips;

    private FailureUnits Units => _restarts.Sets.Units;

    public static Criticality Of(FailureRestarts restarts)
    {
        var ranking = new CongestedRanking(restarts);
        var before = restarts.Before;
        return new Criticality(before.Graph, before.Scenario, ranking.Units, ranking.Model());
    }

    private ModelledDamages Model()
    {
        var damages = new Damage[Units.Count + 1];
        var errors = new double[Units.Count];
        foreach (var (unit, set) in _setOfUnit)
        {
            var figures = _restarts.Result.Figures[set];
            var cost = _restarts.Result.Costs[set];
            damages[unit] = figures.IsSolved ? DamageOf(figures, cost) : default;
            errors[unit] = figures.IsSolved ? CostTicks(Significant.Round(cost.Error, 2)) : double.NaN;
        }
        double[] flows = Units.AreNodes
            ? FlowsThroughNodes()
            : [.. Before.Links.Select(link => link.Flow + link.BackwardFlow)];
        for (int unit = 0; unit < Units.Count; unit++)
        {
            int[] parts = unit < Units.PartCount ? [unit] : [.. Units.PartsOf(unit)];
            damages[unit].Flow = _amounts.Round(parts.Select(part => flows[part]).DefaultIfEmpty().Max());
        }
        damages[^1] = new Damage
        {
            AddedCost = (Int128)CostTicks(Before.TotalCost),
            Flow = Amount(Trips.Total - Before.Unserved),
            CutOff = Amount(Before.Unserved),
        };
        return new ModelledDamages(damages, _lengths, _amounts, errors, RouteOf);
    }

    private Damage DamageOf(FailureFigures figures, FailureCost cost)
    {
        var damage = new Damage
        {
            AddedCost = (Int128)CostTicks(Significant.Round(cost.Added, 12)),
            CutOff = Amount(figures.CutOff),
            Own = Amount(cost.Own),
            WorstLength = Length(cost.Longest),
        };
        if (cost.WorstTrip < 0)
            return damage;
        var trip = Trips.Trips[cost.WorstTrip];
        long before = Length(Before.Traffic.TripCosts[cost.WorstTrip]);
        long extra = double.IsFinite(cost.WorstAfter) ? Length(cost.WorstAfter) - before : Ticks.Infinite;
        damage.OfferWorst(extra, before, trip.From, trip.To);
        return damage;
    }

    /// <summary>What enters each node, and what starts there.</summary>
    private double[] FlowsThroughNodes()
    {
        var graph = Before.Network.Graph;
        var flows = new double[graph.NodeCount];
        foreach (var (edge, link) in Before.Links.Index())
        {
            flows[graph.To[edge]] += link.Flow;
            flows[graph.From[edge]] += link.BackwardFlow;
        }
        foreach (var (i, trip) in Trips.Trips.Index())
            flows[trip.From] += double.IsFinite(Before.Traffic.TripCosts[i]) ? Trips.UnitsOf(i) * Trips.Unit : 0;
        return flows;
    }

    private Route? RouteOf(HitPair pair, int unit)
    {
        // An assignment has one set of scratch memory.
        lock (Before.Traffic)
        {
            return unit == FailureUnits.None
                ? Before.Traffic.RouteOf(
                    Array.FindIndex(Trips.Trips, trip => (trip.From, trip.To) == (pair.From, pair.To))
                )
                : _restarts.RouteAfter(_setOfUnit[unit]);
        }
    }

    private long Length(double cost) => Math.Min(_lengths.Round(cost), Ticks.MaxTotal);

    private long Amount(long ticks) => _amounts.Round(Trips.Scale.ToLength(ticks));

    private double CostTicks(double cost) => Math.Round(cost * Math.Pow(10, _lengths.Decimals + _amounts.Decimals));
}
