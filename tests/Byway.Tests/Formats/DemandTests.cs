using Byway.Formats;

namespace Byway.Tests;

public sealed class DemandTests : IDisposable
{
    private const string Roads =
        "from,to,km,from_lat,from_lon,to_lat,to_lon\n"
        + "1,2,3,49.1,8,49.2,8\n2,3,4,49.2,8,49.3,8\n3,1,5,49.3,8,49.1,8\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<TOTAL OD FLOW> 3.5\n<END OF METADATA>\n\nOrigin 1\n 1 : 0.0; 2 : 1.5;\nOrigin\t3\n1:2")]
    [InlineData("Destination;Origin;Trips\n2;1;1,5\n1;3;2\n")]
    [InlineData("1 2 1.5\n3 1 2\n")]
    [InlineData("DEMANDS 2\nlabel src dest bw\ndemand_0 1 2 1.5\ndemand_1 3 1 2\n")]
    [InlineData("trip_id,year,origin,destination,volume\n7,2020,1,2,1.5\n8,2020,2,3,\n9,2020,3,1,2\n")]
    [InlineData(",origin,destination,trips_per_day,distance\n0,1.0,2.0,1.5,3\n1,3.0,1.0,2,5\n")]
    [InlineData("Morning peak\n\nfrom,to,trips\n-,-,veh/h\n1,2,1.5\n# 1,3,9\n3,1,2\nTotal,,3.5\n")]
    [InlineData("origin,destination,demand\n\"@49.1,8\",\"@49.201,8\",1.5\n3,\"@49.1,8\",2\n")]
    [InlineData(",1,2,3\n1,0,1.5,0\n2,0,0,0\n3,2,0,0\n")]
    [InlineData("Morning peak\n\nO\\D;1;2;3;Total\n1;NA;1,5;;1,5\n2;-;;;\n3;2;;;2\nTotal;2;1,5;;3,5\n")]
    [InlineData("origin,2,1\n1,1.5,\n3,,2\n")]
    [InlineData("\"1\" \"2\" \"3\"\n\"1\" 0 1.5 0\n\"2\" 0 0 0\n\"3\" 2 0 0\n")]
    [InlineData("0 1 2 3\n1 0 1.5 0\n2 0 0 0\n3 2 0 0\n")]
    public void Lists_and_matrices_give_the_same_demands(string file) =>
        Assert.Equal([new Demand(0, 1, 1.5), new Demand(2, 0, 2)], Read(file));

    [Theory]
    [InlineData("1,3\n1,3\n2,1\n")]
    [InlineData("trip_id,origin,destination\n101,1,3\n102,1,3\n103,2,1\n")]
    [InlineData("from,to,year,purpose,duration\n1,3,2020,work,5\n1,3,2021,shop,6\n2,1,2021,work,7\n")]
    public void Each_row_of_a_list_of_trips_counts_one(string file) =>
        Assert.Equal([new Demand(0, 2, 1), new Demand(0, 2, 1), new Demand(1, 0, 1)], Read(file));

    [Fact]
    public void A_list_without_a_header_is_not_taken_for_a_matrix() =>
        Assert.Equal([new Demand(0, 1, 3), new Demand(1, 2, 4), new Demand(2, 0, 5)], Read("1,2,3\n2,3,4\n3,1,5\n"));

    [Fact]
    public void A_matrix_of_nodes_named_like_ends_is_still_a_matrix() =>
        Assert.Equal([new Demand(0, 1, 4), new Demand(1, 0, 7)], Read(",a,b\na,0,4\nb,7,0\n", "from,to\na,b\n"));

    [Theory]
    [InlineData("id,home,work,trips\n1,2,3,100\n", "The columns are \"id\", \"home\", \"work\", \"trips\"")]
    [InlineData("from,to,am,pm\n1,2,3,4\n", "though \"am\", \"pm\" may be")]
    [InlineData("from,to,car_trips,bus_trips\n1,2,3,4\n", "any of \"car_trips\", \"bus_trips\" could be")]
    [InlineData("from,to,trips\n1,2,\"1,200\"\n", "demand:2: demand \"1,200\" may have decimals or thousands")]
    [InlineData("from;to;trips\n1;2;1,200\n", "demand:2: demand \"1,200\" may have decimals or thousands")]
    [InlineData(",1,2\n1,0,35\n2,1.200,0\n", "demand:3: demand \"1.200\" may have decimals or thousands")]
    [InlineData(",1,2\n1,0,35\n2,#DIV/0!,0\n", "demand:3: demand \"#DIV/0!\" is not a number")]
    [InlineData(",1,2\n1,0,35\n1,2,0\n", "demand:3: origin \"1\" has a row already")]
    [InlineData("from,to,trips\n1,2,1\n2,9,1\n", "demand:3: No node \"9\" in n.")]
    [InlineData("from,to,trips\n1,2,-1\n", "demand:2: a demand cannot be -1")]
    [InlineData("from,to,trips\n,2,1\n", "demand:2: the demand lacks its origin")]
    [InlineData("from,to,trips\n1,2,\n", "demand: it holds no demand above zero")]
    [InlineData("<TOTAL OD FLOW> 90\n<END OF METADATA>\nOrigin 1\n2 : 40;\n", "announces 90 trips, but holds 40")]
    public void A_faulty_or_unclear_file_is_explained(string file, string message) =>
        Assert.Contains(message, Assert.Throws<NetworkFormatException>(() => Read(file)).Message);

    [Theory]
    [InlineData("Süd,WEIR", "Did you mean \"Weir\"?")]
    [InlineData("Su\u0308d,Weir", "Did you mean \"Süd\"? One of the two writes its accents as separate characters.")]
    public void An_unknown_name_gets_a_suggestion(string row, string message) =>
        Assert.EndsWith(
            message,
            Assert.Throws<NetworkFormatException>(() => Read($"from,to\n{row}\n", "from,to\nSüd,Weir\n")).Message
        );

    [Fact]
    public void Columns_can_be_named()
    {
        string path = _folder.Write("demand", "id,home,work,trips,Heavy Goods\n1,2,3,100,7\n");
        Assert.Equal([new Demand(1, 2, 7)], Networks.Read(Roads).ReadDemands(path, "home", "work", "heavy_goods"));
        Assert.Equal([new Demand(2, 1, 1)], Networks.Read(Roads).ReadDemands(path, "work", "home", null));

        string critical = $"critical - --json --demand {path}";
        Assert.Equal("400", CliRun.On(Roads, $"{critical} --demand-columns home,work,trips").Field("total_cost"));
        Assert.Contains("with --demand-columns.", CliRun.On(Roads, critical).Errors);
        Assert.Contains(
            "lacks the column \"cars\"",
            CliRun.On(Roads, $"{critical} --demand-columns home,work,cars").Errors
        );
        Assert.Contains("takes FROM,TO,AMOUNT", CliRun.On(Roads, $"{critical} --demand-columns home").Errors);
    }

    [Fact]
    public void The_names_are_known_without_a_network() =>
        Assert.Equal(
            ["a", "@49,8", "b"],
            DemandFile.Read(_folder.Write("demand", "from;to\na;@49,8\nb;a\n"), null, default).Names
        );

    private IReadOnlyList<Demand> Read(string file, string roads = Roads) =>
        Networks.Read(roads).ReadDemands(_folder.Write("demand", file));
}
