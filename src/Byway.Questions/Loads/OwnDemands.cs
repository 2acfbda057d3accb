using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// The served demand that starts or ends at failed nodes. No network can keep that from being cut off.
/// </summary>
internal sealed class OwnDemands
{
    private readonly ILookup<int, Demand> _byEnd;

    public OwnDemands(LoadStudy study)
    {
        IEnumerable<Demand> Served(IGrouping<int, Demand> toOne)
        {
            if (study.Loads.UnservedDemand == 0)
                return toOne;
            var routes = ShortestRoutes.To(study.Trip.Graph, toOne.Key, study.Trip.Options);
            return toOne.Where(demand => routes.Distance(demand.From).IsFinite);
        }

        var served = study
            .Demands.Where(demand => demand.From != demand.To)
            .GroupBy(demand => demand.To)
            .SelectMany(Served);
        _byEnd = served
            .SelectMany(demand => (int[])[demand.From, demand.To], (demand, end) => (Demand: demand, End: end))
            .ToLookup(each => each.End, each => each.Demand);
    }

    public double Of(FailureLoad failure)
    {
        // A demand between two failed nodes counts at its origin.
        double At(int node) =>
            _byEnd[node]
                .Where(demand => demand.From == node || !failure.Failed.Contains(demand.From))
                .Sum(demand => demand.Amount.ToDouble());
        return Significant.Round(failure.Failed.Sum(At), 12);
    }
}
