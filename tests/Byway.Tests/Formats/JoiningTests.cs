using Byway.Formats;

namespace Byway.Tests;

/// <summary>A road that a file lists in both directions is never its own detour.</summary>
public class JoiningTests
{
    private static readonly NetworkOptions Undirected = new() { Directed = false };

    [Theory]
    [InlineData("s t 1\nt s 1\ns a 2\n", "s-t 1; s-a 2")]
    [InlineData("s t 2\nt s 1\n", "s-t 1")]
    [InlineData("s t 140.3\nt s 140.29999999999998\n", "s-t 140.29999999999998")]
    [InlineData("s t 1\nt s 1\ns a 2\na t 2\n", "s-t 1; t-s 1; s-a 2; a-t 2")]
    [InlineData("s t 1\nt s 1\ns s 2\nt t 2\n", "s-t 1; s-s 2; t-t 2")]
    [InlineData("from,to,km,directed\ns,t,2,1\nt,s,1,1\ns,a,2,1\na,t,2,1\n", "s-t 1; s-a 2; a-t 2")]
    [InlineData("p sp 2 4\na 1 2 10\na 1 2 50\na 2 1 49\na 2 1 12\n", "1-2 10; 1-2 49")]
    [InlineData("p sp 2 3\na 1 2 10\na 1 2 20\na 2 1 19\n", "1-2 10; 1-2 19")]
    [InlineData("p sp 2 4\na 1 2 1\na 2 1 10\na 1 2 11\na 2 1 30\n", "1-2 1; 2-1 10")]
    [InlineData("p sp 2 2\na 1 2 inf\na 2 1 3\n", "1-2 3")]
    public void Undirected_joins_opposites_at_the_lesser_weight(string text, string edges) =>
        Assert.Equal(edges, Networks.Read(text, Undirected).Describe());

    [Theory]
    [InlineData("p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "1-2 1; 2-3 1")]
    [InlineData("p edge 2 2\ne 1 2 4\ne 1 2 5\n", "1-2 4; 1-2 5")]
    [InlineData("from,to,km,directed\na,b,2,0\nb,a,1,0\n", "a-b 1")]
    [InlineData("from,to,km,directed\na,b,2,0\nb,a,1,0\nb,c,3,1\n", "a-b 1; b>c 3")]
    [InlineData("graph [ node [id 1] node [id 2] edge [source 1 target 2] edge [source 2 target 1] ]", "1-2 1")]
    [InlineData("source,target,cost,reverse_cost\na,b,1,2\nb,a,3,4\n", "a-b 1/2; b-a 3/4")]
    public void Two_way_edges_that_are_listed_twice_are_joined_unasked(string text, string edges) =>
        Assert.Equal(edges, Networks.Read(text).Describe());

    [Fact]
    public void Rows_that_stay_apart_come_with_the_way_to_join_them() =>
        Assert.Contains(
            "add a column \"directed\"",
            Assert.Single(Networks.Read("s t 1\nt s 1\ns a 2\na t 2\n", Undirected).Notes)
        );

    [Fact]
    public void SNDlib_links_that_all_have_an_opposite_are_arcs()
    {
        string text = Samples.Sndlib.Replace("( B C )", "( B A )");
        Assert.Equal("A>B 7; B>A 8", Networks.Read(text).Describe());
        Assert.Equal("A-B 7", Networks.Read(text, Undirected).Describe());
    }

    [Fact]
    public void Other_weights_of_a_joined_edge_are_the_lesser_too()
    {
        var network = Networks.Read("from,to,weight,minutes,delay\ns,t,1,5,1\nt,s,1,4,9\n", Undirected);
        Assert.Equal(4, network.GraphBy("minutes").GetEdge(0).Forward);
        Assert.Equal(6, network.GraphBy("minutes", "delay").GetEdge(0).Backward);
    }

    [Fact]
    public void A_joined_edge_has_the_texts_of_both_its_rows() =>
        Assert.Equal(
            "x;y,z",
            string.Join(',', Networks.Read("from,to,duct\ns,t,x\nt,s,y\ns,a,\na,s,z\n", Undirected).TextColumn("duct"))
        );

    [RealDataFact]
    public void Rome_as_a_table_has_the_bridges_and_the_worst_case_of_its_roads()
    {
        var arcs = File.ReadLines(RealData.PathOf("dimacs/rome99.gr")).Where(line => line.StartsWith('a'));
        string table = "from,to,length\n" + string.Join('\n', arcs.Select(arc => arc[2..].Replace(' ', ',')));
        Assert.Equal("660", CliRun.On(table, "info - --undirected --json").Field("bridges"));
        var route = CliRun.On(table, "route - --undirected --from 1 --to 3000 --json");
        Assert.Equal("50817", route.Field("worst_case"));
    }
}
