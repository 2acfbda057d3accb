using Byway.Formats;

namespace Byway.Tests;

public class ExtractTests
{
    public static TheoryData<string> Extracts =>
        [
            .. RealData.Folder is null
                ? ["none"]
                : Directory.GetFiles(RealData.PathOf("osm")).Select(path => Path.GetFileName(path)).Order().ToArray(),
        ];

    [OsmiumTheory(NeedsRealData = true)]
    [MemberData(nameof(Extracts))]
    public void An_extract_has_the_ways_and_restrictions_that_osmium_finds(string name)
    {
        string path = RealData.PathOf($"osm/{name}");
        var raw = RawRules.Of(path);
        var network = Network.Load(path);
        var extract = network.Data.Map!.Extract;
        Assert.Equal(raw.Ways, extract.WayCount);
        int ferries = extract.Roads.Count(road => road.Driving.Class.IsFerry);
        Assert.Equal(raw.Highways, extract.Roads.Count - ferries + extract.OtherHighwayCount);
        Assert.Equal(raw.Restrictions, network.Restrictions!.Listed);

        // Osmium's rewriting, through a pipe, takes the other reader or the other way to the nodes.
        var piped = Networks.Read(Osmium.Run("cat", path, "-f", "pbf,add_metadata=false"));
        Assert.Equal(network.Describe(), piped.Describe());
        Assert.Equal(network.Restrictions.Skipped, piped.Restrictions!.Skipped);
        Assert.Equal(network.Data.NoThrough, piped.Data.NoThrough);
        Assert.Equal(network.Restrictions.LocalRows, piped.Restrictions.LocalRows);
    }

    [OsmiumTheory(NeedsRealData = true)]
    [InlineData("heidelberg.test.pbf")]
    [InlineData("oslo-east-filtered.osm.pbf")]
    public void No_route_passes_a_plain_bollard_or_block(string name)
    {
        string path = RealData.PathOf($"osm/{name}");
        var blocking = Osmium
            .Run("cat", path, "-t", "node", "-f", "opl,add_metadata=false")
            .AsSpan()
            .Decoded()
            .Split('\n')
            .Select(line => line.Split(' '))
            .Where(fields => fields is [_, "Tbarrier=bollard" or "Tbarrier=block", ..])
            .Select(fields => RoadMap.IdIn(fields[0].AsSpan(1))!.Value)
            .ToHashSet();
        var network = Network.Load(path);
        var map = network.Data.Map!;
        var barred = Enumerable.Range(0, map.Points.Count).Where(point => blocking.Contains(map.Points.IdOf(point)));
        var nodes = barred.Where(map.IsOnRow).Select(map.NodeOf).ToHashSet();
        Assert.True(nodes.Count > 10 && !nodes.Contains(-1));

        // Turning round in front of one is not passing it.
        int target = Array.IndexOf(new Structure(network, default).MainComponent(), true);
        var routes = ShortestRoutes.To(network.Graph, target);
        var passed = Enumerable
            .Range(0, network.NodeCount)
            .Select(routes.From)
            .OfType<Route>()
            .SelectMany(route =>
                Enumerable
                    .Range(1, Math.Max(0, route.Edges.Length - 1))
                    .Where(at => route.Edges[at] != route.Edges[at - 1])
                    .Select(at => route.Nodes[at])
            )
            .ToHashSet();
        Assert.True(passed.Count > network.NodeCount / 4);
        Assert.Empty(passed.Intersect(nodes));
    }

    [OsmiumTheory(NeedsRealData = true)]
    [InlineData("heidelberg.test.pbf", 1000)]
    [InlineData("portland-central-filtered.osm.pbf", 1000)]
    [InlineData("bayfront_singapore.osm.pbf", 200)]
    public void No_route_or_detour_breaks_a_raw_relation(string name, int trips)
    {
        const int TripsPerTarget = 100;
        string path = RealData.PathOf($"osm/{name}");
        var network = Network.Load(path);
        var unrestricted = Network.Load(path, new() { IgnoreRestrictions = true });
        var broken = RawRules.Of(path).CheckerFor(network);
        int[] main =
        [
            .. new Structure(network, default)
                .MainComponent()
                .Index()
                .Where(node => node.Item)
                .Select(node => node.Index),
        ];
        var random = new Random(1);
        int found = 0;
        int detours = 0;
        int caught = 0;
        while (found < trips)
        {
            int target = random.GetItems(main, 1)[0];
            var routes = RobustRoutes.To(network.Graph, target);
            var careless = ShortestRoutes.To(unrestricted.Graph, target);
            foreach (int source in random.GetItems(main, TripsPerTarget))
            {
                if (routes.From(source) is not { Route: { } route } answer)
                    continue;
                found++;
                caught += broken(source, careless.From(source)!.Edges) is null ? 0 : 1;
                Assert.Null(broken(source, route.Edges));
                for (int position = 0; position < route.Edges.Length; position++)
                {
                    if (answer.Detour(position) is not { } detour)
                        continue;
                    detours++;
                    Assert.Null(broken(source, [.. route.Edges[..answer.ExitPosition(position)], .. detour.Edges]));
                }
            }
        }
        Assert.True(
            detours > trips && caught > 0,
            $"{detours} detours; {caught} routes without restrictions broke one"
        );
    }

    [RealDataFact]
    public void Lima_is_driven_only_by_its_movements()
    {
        var network = Network.Load(RealData.PathOf("gmns/Lima"));
        var allowed = File.ReadLines(RealData.PathOf("gmns/Lima/movement.csv"))
            .Select(line => line.Split(','))
            .ToLookup(cells => cells[1], cells => (cells[3], cells[6]));
        var routes = ShortestRoutes.To(network.Graph, 0);
        var turns = Enumerable
            .Range(0, network.NodeCount)
            .Select(routes.From)
            .OfType<Route>()
            .SelectMany(route =>
                route
                    .Edges.Skip(1)
                    .Select(
                        (edge, at) =>
                            (
                                Node: network.NodeId(route.Nodes[at + 1]),
                                Links: (network.EdgeId(route.Edges[at]), network.EdgeId(edge))
                            )
                    )
            )
            .Distinct()
            .ToList();
        Assert.True(turns.Count > 1000);
        Assert.All(turns, turn => Assert.True(!allowed.Contains(turn.Node) || allowed[turn.Node].Contains(turn.Links)));
    }
}
