using Byway.Forbidden;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Formats;

/// <summary>
/// Which edges belong to a map's main network: those that one can drive both to and from, by way of most of the rest.
/// </summary>
internal sealed class MainRoads
{
    /// <summary>The largest strong component ignores barriers, so some of its nodes are tried in turn.</summary>
    private const int MostSeeds = 8;

    private readonly bool[] _isMain;
    private readonly int[] _pieceOf;
    private readonly int _mainPiece = -1;

    /// <param name="plain">The map's edges, at any lengths.</param>
    /// <param name="bans">Those that forbid a turn outright.</param>
    /// <param name="component">Per node: it is in the largest strong component.</param>
    public MainRoads(Graph plain, IReadOnlyList<Ban> bans, bool[] component)
    {
        var pieces = new UnionFind(new int[plain.NodeCount]);
        for (int edge = 0; edge < plain.EdgeCount; edge++)
            pieces.Attach(pieces.Find(plain.From[edge]), pieces.Find(plain.To[edge]));
        _pieceOf = new int[plain.EdgeCount];
        for (int edge = 0; edge < plain.EdgeCount; edge++)
            _pieceOf[edge] = pieces.Find(plain.From[edge]);

        var scenario = new LegalScenario(Unrolling.Apply(plain, new TrafficRules { Bans = bans }), [], null);
        int[] nodes =
        [
            .. Enumerable.Range(0, plain.NodeCount).Where(node => component[node] && plain.NoThrough?[node] != true),
        ];
        _isMain = new bool[plain.EdgeCount];
        for (int seed = 0, most = 0; seed < Math.Min(MostSeeds, nodes.Length) && 2 * most < nodes.Length; seed++)
        {
            int node = nodes[(long)seed * nodes.Length / Math.Min(MostSeeds, nodes.Length)];
            bool[] around = Around(scenario, node);
            if (around.AsSpan().Count(true) is int count && count > most)
            {
                _isMain = around;
                most = count;
                _mainPiece = pieces.Find(node);
            }
        }
    }

    /// <summary>False for a map in which one can drive nowhere and back.</summary>
    public bool Exist => _mainPiece >= 0;

    public bool Holds(int edge) => _isMain[edge];

    /// <summary>Whether roads join the edge to the main network, be they barred or the wrong way.</summary>
    public bool Touch(int edge) => _pieceOf[edge] == _mainPiece;

    /// <summary>The edges that join the same piece have the same number.</summary>
    public int PieceOf(int edge) => _pieceOf[edge];

    private static bool[] Around(LegalScenario scenario, int seed)
    {
        using var workspace = Workspace.Rent(scenario.Searched);
        var graph = workspace.Graph;
        var outward = PathTree.FromSource(workspace, seed);
        var inward = new PathTree(graph.NodeCount);
        inward.GrowTowards(workspace, [.. scenario.StatesOf(seed)]);

        var isEntered = new bool[scenario.Graph.EdgeCount];
        var isLeft = new bool[scenario.Graph.EdgeCount];
        for (int state = 0; state < graph.NodeCount; state++)
        {
            foreach (var arc in graph.Out[state])
            {
                isEntered[scenario.EdgeOf(arc.Edge)] |= outward.Reaches(state);
                isLeft[scenario.EdgeOf(arc.Edge)] |= inward.Reaches(arc.Node);
            }
        }
        return [.. isEntered.Zip(isLeft, (entered, left) => entered && left)];
    }
}
