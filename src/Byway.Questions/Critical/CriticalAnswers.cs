using Byway.Primitives;
using static Byway.Questions.CriticalQuestion;

namespace Byway.Questions;

/// <summary>How <c>critical</c> and its variants are solved, and the fields of a ranking.</summary>
internal static class CriticalAnswers
{
    public static Answer AtFixedCosts(Request request)
    {
        var trip = Trip.Of(request);
        var options = OptionsOf(trip);
        var merged = request.Has(MachinePart.Parts)
            ? CriticalPart.Merge(request.Get(MachinePart.Parts), trip.Graph, options)
            : null;
        var criticality = new Criticality(trip.Graph, options, merged?.Damages);
        if (criticality.DemandScale.IsRounded)
        {
            request.Note(
                $"Demands were rounded to multiples of {criticality.DemandScale.Tick}, so that their sums are exact."
            );
        }

        int[] Counted() =>
            merged?.Destinations
            ?? [.. (options.Destinations ?? Enumerable.Range(0, trip.Graph.NodeCount)).Distinct().Order()];

        var answer = AnswerFor(new Ranking(trip, options, criticality, trip.Groups?.Names));
        // Estimates do not add up to a ranking, so they make no part.
        if (criticality.IsEstimate)
            return answer;
        return answer
            .OfferLazy("destinations", Holds.Nodes, () => Counted())
            .OfferLazy("part", Holds.Bytes, () =>
                new CriticalPart(Counted(), criticality.Damages).Pack(trip.Graph, options)
            );
    }

    public static Answer InPairs(Request request)
    {
        var trip = Trip.Of(request);
        var options = OptionsOf(trip);
        var pairs = CriticalPairs.Of(trip.Graph, options);
        return new PairRanking(new Ranking(trip, options, pairs.Singles, trip.Groups?.Names), pairs).Answer();
    }

    public static Answer AtEquilibrium(Request request)
    {
        var trip = Trip.Of(request);
        var traffic = new CongestedTraffic(trip);
        if (traffic.Sweep.IsShare)
            return traffic.Sweep.PartOf(traffic.Equilibrium.LoadsUnderFailures());
        var found = traffic.Equilibrium.RankFailures(
            traffic.Forecast($"{Candidates} ranks only the edges that matter to you.")
        );
        var ranking = new Ranking(trip, traffic.Options.ToRanking(traffic.Demands), found, trip.Groups?.Names)
        {
            Traffic = traffic,
        };
        return traffic.Credited(AnswerFor(ranking));
    }

    private static CriticalityOptions OptionsOf(Trip trip)
    {
        var request = trip.Request;
        var demands = Demands.Of(request);
        return new CriticalityOptions(trip.Timed)
        {
            Demands = demands,
            Failing = request.Get(Trips.Failing),
            TwoWay = request.Get(TwoWay),
            Groups = request.Get(GroupNumbers),
            RiskGroups = trip.Groups?.Edges,
            SafeEdges = trip.Options.SafeEdges,
            Candidates = request.Has(Candidates) ? request.Get(Candidates) : null,
            Limit = request.Get(Limit),
            Destinations = request.Has(Destinations) ? request.Get(Destinations) : null,
            Sample = request.Has(Sample) ? request.Get(Sample) : null,
            Seed = request.Get(Seed),
            Progress = ForecastFor(request, hasDemand: demands is not null),
        };
    }

    private static Forecast? ForecastFor(Request request, bool hasDemand)
    {
        Message advice = $"{Sample} 100 estimates the ranking from a few trees.";
        if (request.Has(Failures))
            advice = $"{Candidates} with the worst single closures leaves far fewer pairs.";
        else if (request.Has(Sample))
            advice = $"A smaller {Sample} takes less.";
        else if (!hasDemand)
            advice = $"{advice} {Demands.Demand} ranks only the trips that matter to you.";
        return request.Listener is { } listener ? new Forecast(listener, advice, TimeProvider.System) : null;
    }

    private static Answer AnswerFor(Ranking ranking)
    {
        var whole = ranking.Criticality;
        var rows = ranking.Rows;
        bool hasBoth = ranking.HasSample && ranking.HasLimit;
        var answer = new Answer(ranking.Trip.Request, ranking.Outcome, () => new CriticalReport(ranking))
        {
            FailsCheck = ranking.ExceedsLimit,
        };
        return answer
            .Add("served_demand", Holds.Number, whole.ServedDemand)
            .Add("unserved_demand", Holds.Number, whole.UnservedDemand)
            .Add("total_cost", Holds.Number, whole.TotalCost)
            .Add("demand_over_limit", Holds.Number, ranking.HasLimit ? whole.DemandOverLimit : Cell.Absent)
            .Add("estimated", Holds.Truth, ranking.HasSample ? whole.IsEstimate : Cell.Absent)
            .Add("unserved_demand_error", Holds.Number, ranking.HasSample ? whole.UnservedDemandError : Cell.Absent)
            .Add("total_cost_error", Holds.Number, ranking.HasSample ? whole.TotalCostError : Cell.Absent)
            .Add("demand_over_limit_error", Holds.Number, hasBoth ? whole.DemandOverLimitError : Cell.Absent)
            .AddRows("rows", CriticalTables.OfRows(ranking))
            .AddLazy("groups", Holds.Table, () =>
                ranking.GroupNames is null ? Cell.Absent : CriticalTables.OfGroups(ranking)
            )
            .OfferLazy("groups", Holds.Table, () => CriticalTables.OfGroups(ranking))
            .Offer("group_name", Holds.Texts, ranking.GroupNames?.ToArray() ?? [])
            .Offer("served_over_limit", Holds.Number, whole.DemandOverLimit)
            .Offer("demand_over_limit", Holds.Number, rows, row => row.DemandOverLimit)
            .Offer("served_over_limit_error", Holds.Number, whole.DemandOverLimitError)
            .Offer("demand_over_limit_error", Holds.Number, rows, row => row.Errors.DemandOverLimit);
    }
}
