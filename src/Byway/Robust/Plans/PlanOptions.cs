namespace Byway;

/// <summary>Options for the questions that no algorithm is known to answer quickly on every network.</summary>
public class PlanOptions : FailureOptions
{
    /// <summary>The defaults.</summary>
    public PlanOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal PlanOptions(QueryOptions other)
        : base(other)
    {
        TimeLimit = (other as PlanOptions)?.TimeLimit;
    }

    /// <summary>
    /// How long the search may take before it returns its best answer with both bounds; null for no limit.
    /// </summary>
    /// <remarks>A search that would outgrow its fixed share of memory ends in the same way.</remarks>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = CheckedLimit(value);
    }
}
