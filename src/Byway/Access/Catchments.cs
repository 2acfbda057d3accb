using Byway.Graphs;
using Byway.Replacements.Ranking;
using Byway.ShortestPaths;

namespace Byway.Access;

/// <summary>The forest in which each place hangs on its nearest facility, in one state of the network.</summary>
/// <remarks>
/// Outbound trips are those of the <see cref="Mirror"/>, so that the facilities are the roots either way.
/// </remarks>
internal sealed class Catchments
{
    private readonly Dictionary<int, int> _facilityOfRoot = [];

    public Catchments(LegalScenario legal, FailureUnits units, int[] facilities, bool outbound)
    {
        Legal = legal;
        Mirror = outbound ? new Mirror(legal, units) : null;
        foreach (var (facility, node) in facilities.Index().Where(each => !legal.Given.IsClosedNode(each.Item)))
        {
            foreach (int root in outbound ? [node] : legal.StatesOf(node))
                _facilityOfRoot.TryAdd(root, facility);
        }
        Roots = [.. _facilityOfRoot.Keys];
    }

    public LegalScenario Legal { get; }

    public Mirror? Mirror { get; }

    public int[] Roots { get; }

    public bool IsAtRoot(int node) => _facilityOfRoot.ContainsKey(LeafOf(node));

    /// <summary>For each of these nodes. It takes one search.</summary>
    public PlaceAccess[] Find(int[] places)
    {
        using var workspace = Workspace.Rent(Mirror?.Scenario ?? Legal.Searched);
        var forest = new PathTree(workspace.Graph.NodeCount);
        forest.GrowTowards(workspace, Roots);

        // One more than the facility, for each state that some place's route has passed.
        var known = new int[forest.Labels.Length];
        foreach (var (root, facility) in _facilityOfRoot)
            known[root] = facility + 1;

        PlaceAccess AccessOf(int leaf)
        {
            if (!forest.Reaches(leaf))
                return new PlaceAccess(null, Length.Infinite);
            int met = leaf;
            while (known[met] == 0)
                met = forest.Parent[met];
            for (int state = leaf; state != met; state = forest.Parent[state])
                known[state] = known[met];
            return new PlaceAccess(known[met] - 1, Legal.ToLength(forest.Labels[leaf].Distance));
        }

        return Array.ConvertAll(places, node => AccessOf(LeafOf(node)));
    }

    private int LeafOf(int node) => Mirror?.LeafOf(node) ?? node;
}
