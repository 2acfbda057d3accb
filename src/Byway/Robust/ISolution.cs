using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>What one source's routes are found from: the whole network's solution, or a single trip's.</summary>
internal interface ISolution
{
    LegalScenario Scenario { get; }

    ClosureNotice Notice { get; }

    FailureCosts Costs { get; }

    /// <summary>False where a search does better without <see cref="Labels"/>.</summary>
    bool PrefersLabels { get; }

    RobustLabels Labels { get; }

    ScoredRoute Score(Workspace workspace, Route route, bool mayRepeatNodes = false);
}
