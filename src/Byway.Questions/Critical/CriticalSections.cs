namespace Byway.Questions;

/// <summary>A line of a summary or a page: a failure, and the section that it stands for if there is one.</summary>
internal readonly record struct RankedClosure(CriticalityRow Row, RoadSection? Section = null);

/// <summary>The rankings of <c>critical</c> by section of road.</summary>
internal sealed class CriticalSections
{
    private readonly Ranking _ranking;
    private readonly double[] _flows;
    private readonly RoadSections _sections;

    private CriticalSections(Ranking ranking)
    {
        _ranking = ranking;
        _flows = PerEdge(CriticalField.Flow);
        _sections = RoadSections.For(ranking.Trip, edge => _flows[edge], landmarks: [])!;
    }

    /// <summary>Null unless edges are streets, and each fails alone. A user's own list is ranked as it is.</summary>
    public static CriticalSections? Of(Ranking ranking) =>
        ranking is { IsOfNodes: false, Options: { Candidates: null, Groups: null, RiskGroups: null } }
        && RoadSections.ApplyTo(ranking.Trip)
            ? new CriticalSections(ranking)
            : null;

    /// <summary>The sections in which a figure is above zero, the largest first.</summary>
    public IEnumerable<RankedClosure> By(CriticalField field)
    {
        double[] damages = PerEdge(field);

        // Of two edges that fail together, the busier one leads along the road.
        var worstFirst = Enumerable
            .Range(0, damages.Length)
            .Where(edge => damages[edge] > 0)
            .OrderByDescending(edge => (damages[edge], _flows[edge]));
        return _sections
            .Ranked(worstFirst, edge => damages[edge])
            .Select(section => new RankedClosure(_ranking.Criticality.Rows[section.Worst], section));
    }

    private double[] PerEdge(CriticalField field)
    {
        var values = new double[_ranking.Trip.Graph.EdgeCount];
        foreach (var row in _ranking.Criticality.TouchedRows)
            values[row.Failed] = Ranking.ValueOf(row, field).ToDouble();
        return values;
    }
}
