using Byway.Detours;
using Byway.Forbidden;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>A failure model for one question, and the labels of every node under it.</summary>
/// <remarks>
/// Under traffic rules or risk groups each detour is a search of its own, so there the labels wait until they are asked
/// for.
/// </remarks>
internal sealed class RobustSolution : ISolution
{
    private readonly Lazy<RobustLabels> _labels;

    // In a symmetric network the way back is always open, so a route that passes no node twice enters no trap.
    private readonly bool _isSymmetric;

    /// <exception cref="BywayException">The method does not apply to this network.</exception>
    public RobustSolution(LegalScenario scenario, RobustOptions options, Risks risks)
    {
        Scenario = scenario;
        Notice = options.Notice;
        using var workspace = Workspace.Rent(scenario.Searched);
        var tree = new TargetTree(workspace);
        if (scenario.States is not null || risks.HasGroups)
        {
            if (options.Method == DetourMethod.Contraction)
            {
                throw risks.HasGroups
                    ? new BywayException("Contraction is for edges that fail alone, not for risk groups.")
                    : new RestrictionsNotHonouredException("Contraction");
            }
            Failures = new RestrictedFailures(new StateFailures(tree, scenario.States, options.Failing, risks), Notice);
            _labels = new(FindLabels, LazyThreadSafetyMode.PublicationOnly);
            return;
        }

        using var network = new PreorderNetwork(workspace, tree);
        var detours = new TreeDetours(workspace, network, options.Method);
        _isSymmetric = detours.IsSymmetric;
        if (options.Failing == FailureKind.Node)
            Failures = new NodeFailures(workspace, detours);
        else
            Failures = new EdgeFailures(detours, risks.SafeEdges);
        if (Notice == ClosureNotice.LastExit && !_isSymmetric)
            Failures = new LastExitFailures(workspace, network, Failures, options.Failing);
        _labels = new(new RobustLabels(workspace, network, Failures, scenario.LastResortExcess));
    }

    public LegalScenario Scenario { get; }

    public ClosureNotice Notice { get; }

    public FailureModel Failures { get; }

    public TargetTree Tree => Failures.Tree;

    public RobustLabels Labels => _labels.Value;

    public FailureCosts Costs => Failures;

    public bool PrefersLabels => _labels.IsValueCreated || Notice == ClosureNotice.OnArrival;

    public ScoredRoute Score(Workspace workspace, Route route, bool mayRepeatNodes = false)
    {
        bool mayBeTrapped = !_isSymmetric || (mayRepeatNodes && route.Nodes.Distinct().Count() < route.Nodes.Length);
        return ScoredRoute.Of(workspace, Scenario, Failures, route, Notice == ClosureNotice.LastExit && mayBeTrapped);
    }

    private RobustLabels FindLabels()
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        using var network = new PreorderNetwork(workspace, Tree);
        return new RobustLabels(workspace, network, Failures, Scenario.LastResortExcess);
    }
}
