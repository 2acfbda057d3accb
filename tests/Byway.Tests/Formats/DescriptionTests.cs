using Byway.Forbidden;
using Byway.Formats;
using Byway.Graphs;

namespace Byway.Tests;

/// <summary>Columns, coordinates and shapes, of files and of graphs that a caller describes; and saving them.</summary>
public sealed class DescriptionTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void A_files_columns_labels_and_shapes_can_be_read()
    {
        var network = Networks.Read(
            """
            from,to,time_minutes,toll,name,geometry,from_lon,from_lat,from_label,to_lon,to_lat,to_label
            a,b,2.5,,High Street,"LINESTRING (9 49, 8.5 49.5, 8 49)",8,49,Ash,9,49,
            b,a,4,0.1,,,9,49,,8,49,Ash
            """
        );

        Assert.Equal(("time_minutes", "min"), (network.WeightName, network.Unit));
        Assert.Equal(["time_minutes", "toll", "name", "geometry"], network.EdgeColumns.Select(column => column.Name));
        var toll = network.EdgeColumn("Toll");
        Assert.Equal((2, true, null, "0.1"), (toll.Count, toll.IsNumeric, toll.Number(0), toll.Number(1).ToString()));
        Assert.Equal(("High Street", null, "Ash"), (network.EdgeName(0), network.EdgeName(1), network.NodeLabel(0)));
        Assert.Equal("Ash", network.NodeColumn("label").Text(0));
        Assert.Equal((9, 49), network.NodeCoordinates(1));
        Assert.Equal([(8, 49), (8.5, 49.5), (9, 49)], network.Shape(0));
        Assert.Equal([(9, 49), (8, 49)], network.Shape(ShortestRoutes.Between(network.Graph, 1, 0)!));
        Assert.Throws<ArgumentOutOfRangeException>(() => toll.Text(2));
        Assert.Contains("\"toll\"", Assert.ThrowsAny<BywayException>(() => network.EdgeColumn("fee")).Message);
    }

    [Fact]
    public void A_bare_graph_goes_by_its_numbers_and_keeps_opposite_edges_apart()
    {
        var graph = Graph.Of(2, [0, 1], [1, 0], LengthColumn.Of([0, 0]), LengthColumn.Of([0, 0]), null);
        var network = Network.Of(graph);

        Assert.Same(graph, network.Graph);
        Assert.Equal(["0", "1"], network.EdgeIds());
        Assert.Equal([1], network.FindEdges("1"));
        Assert.Equal((false, false, "weight"), (network.IsDirected, network.HasCoordinates, network.WeightName));
        Assert.Empty(network.Notes);
    }

    [Fact]
    public void A_described_graph_snaps_and_is_saved_like_a_file()
    {
        var network = Network.Of(Line(), Described());

        Assert.Equal("c", network.NodeId(network.FindPlace("@49,8.99").Node));
        Assert.Equal(
            [(8, 49), (8.5, 49), (8.75, 49.25), (9, 49)],
            network.Shape(ShortestRoutes.Between(network.Graph, 0, 2)!)
        );
        Assert.Equal(
            ["The edges' shapes were left out. A .geojson file keeps them."],
            network.Save(PathOf("line.csv"))
        );

        var again = Network.Load(PathOf("line.csv"));
        Assert.Equal("a>b 5; b-c 7/8", again.Describe());
        Assert.Equal(["0", "1"], again.EdgeIds());
        Assert.Equal(("min", "High Street", (9, 49)), (again.Unit, again.EdgeName(0), again.NodeCoordinates(2)));
    }

    [Fact]
    public void The_graphs_bans_hold_under_another_column_and_are_reported_as_lost()
    {
        var banned = Unrolling.Apply(Line(), new TrafficRules { Bans = [new Ban([0, 1], OfEdges: true)] });
        var network = Network.Of(banned, Described());

        Assert.Null(ShortestRoutes.Between(network.GraphBy("toll"), 0, 2));
        Assert.Contains("forbidden subpaths (1) were lost", Assert.Single(network.Save(PathOf("line.geojson"))));
    }

    [Fact]
    public void A_description_that_does_not_fit_is_refused()
    {
        string Refusal(NetworkDescription description) =>
            Assert.Throws<ArgumentException>(() => Network.Of(Line(), description)).Message;

        Assert.Equal("There are 1 ids for 2 edges.", Refusal(new() { EdgeIds = ["x"] }));
        Assert.Equal("Two nodes have the id \"a\".", Refusal(new() { NodeIds = ["a", "b", "a"] }));
        Assert.Equal("The edges' shapes need the nodes' coordinates.", Refusal(new() { Shapes = [null, null] }));
        Assert.Equal(
            "The coordinates of node \"1\" are no longitude and latitude.",
            Refusal(new() { Coordinates = [(0, 0), (0, 91), (0, 0)], CoordinatesAreDegrees = true })
        );
    }

    [Fact]
    public void A_save_that_fails_leaves_the_old_file()
    {
        File.WriteAllText(PathOf("old.geojson"), "old");

        Assert.Throws<BywayException>(() => Network.Of(Line()).Save(PathOf("old.geojson")));
        Assert.Equal("old", File.ReadAllText(Assert.Single(_folder.GetFiles()).FullName));
    }

    [Fact]
    public void The_folders_of_the_files_that_were_read_are_left_out()
    {
        File.WriteAllText(PathOf("roads.csv"), "source,target\na,b\n");
        string trips = Path.Combine(_folder.CreateSubdirectory("private").FullName, "trips.csv");
        File.WriteAllText(trips, "origin,destination,demand\na,b,1\n");
        var network = Network.Load(PathOf("roads.csv"));
        network.ReadDemands(trips);

        string text = $"{PathOf("roads.csv")}, {trips}, /else/where.txt";
        Assert.Equal("roads.csv, trips.csv, where.txt", network.WithoutFolders(text, ["/else/where.txt"]));
    }

    private static Graph Line() =>
        Graph.Of(3, [0, 1], [1, 2], LengthColumn.Of([5, 7]), LengthColumn.Of([Length.Infinite, 8]), null);

    private static NetworkDescription Described() =>
        new()
        {
            NodeIds = ["a", "b", "c"],
            WeightName = "minutes",
            Coordinates = [(8, 49), (8.5, 49), (9, 49)],
            CoordinatesAreDegrees = true,
            Shapes = [null, [(9, 49), (8.75, 49.25), (8.5, 49)]],
            EdgeColumns =
            [
                NetworkColumn.OfTexts("name", ["High Street", null]),
                NetworkColumn.OfNumbers("toll", [0, 2.5]),
            ],
        };

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);
}
