using Byway.Formats;

namespace Byway.Tests;

public class EdgeTableTests
{
    [Theory]
    [InlineData("source,target,weight\ns,a,1.25\na,t,2\n")]
    [InlineData("\uFEFFFrom;To;Cost\r\ns;a;1,25\r\na;t;2\r\n")]
    [InlineData("Road network, spring\n\nsource,target,weight\ns,a,1.25\n\n,,\na,t,2\n")]
    [InlineData("Roads from here to there;;\n;;\nvon;nach;km\ns;a;1,250\na;t;2\n")]
    [InlineData("Length\tTO_NODE\tFROM_NODE\n1.25\ta\ts\n2\tt\ta")]
    [InlineData("# comment\ns a 1.25\na   t 200e-2 # last\n")]
    [InlineData("s,a,1.25\ra,t,2\r")]
    [InlineData("s;a;1,25\na;t;2,0\n")]
    [InlineData("s a 1,25\na t 2,0\n")]
    [InlineData("s, a, 1.25\na, t, 2\n")]
    [InlineData("3 2\ns a 1.25\na t 2\n")]
    [InlineData("My roads\n\ns a 1.25\na t 2\n")]
    [InlineData("# weight source target\n1.25 s a\n2 a t\n")]
    [InlineData("sep=|\nu|v|w\ns|a|1.25\na|t|2\n")]
    [InlineData("\"\",\"from\",\"to\",\"minutes\"\n\"1\",\"s\",\"a\",\"1,25\"\n\"2\",\"a\",\"t\",2\n")]
    [InlineData("source , target , weight,,\n s , \"a\" , 1.25,,\n# a, b, c, d, e\na,t,2\n")]
    [InlineData("here,there,far\ns,a,1.25\na,t,2\n")]
    [InlineData("Node A,Node B,lanes,Travel time (min),note\ns,a,2,1.25,\"two\nlines\"\na,t,1,2\n")]
    public void Ordinary_ways_to_save_a_table_give_the_same_network(string text) => Assert.Equal("s>a 1.25; a>t 2", Networks.Read(text).Describe());

    [Theory]
    [InlineData("a b\nb c\n", "a>b 1; b>c 1")]
    [InlineData("from,to,2030\ns,t,4\n", "s>t 4")]
    [InlineData("start end 3\nstart a 1\n", "start>end 3; start>a 1")]
    [InlineData("s start\nstart end\nend t\n", "s>start 1; start>end 1; end>t 1")]
    [InlineData("a b 3\nc d 1\n", "a>b 3; c>d 1")]
    [InlineData("c d 3\np q 1\n", "c>d 3; p>q 1")]
    [InlineData("source,target,weight\n007,7,1\n", "007>7 1")]
    [InlineData("source,target,weight\n#1,#2,1\n", "#1>#2 1")]
    [InlineData("Perth,+AU1 Darwin,+AU2 2\nDarwin,+AU2 Perth,+AU3 1.5\n", "Perth,+AU1>Darwin,+AU2 2; Darwin,+AU2>Perth,+AU3 1.5")]
    [InlineData("New York,Los Angeles,2\nLos Angeles,San Diego,3\n", "New York>Los Angeles 2; Los Angeles>San Diego 3")]
    [InlineData("from;to;m\ns;a;1.234,5\na;t;2.000\n", "s>a 1234.5; a>t 2000")]
    [InlineData("from,to,m\ns,a,\"1,234.5\"\na,t,\"2,000\"\n", "s>a 1234.5; a>t 2000")]
    [InlineData("4 3\n1 2\n2 3\n3 1\n", "1>2 1; 2>3 1; 3>1 1")]
    [InlineData("id,source,target,cost,reverse_cost\n1,a,b,1,9\n2,b,c,-1,2\n3,c,a,3,-1\n", "a-b 1/9; b-c inf/2; c>a 3")]
    [InlineData("from,to,directed,length\na,b,1,5\nb,c,FALSE,6\n", "a>b 5; b-c 6")]
    [InlineData("Source,Target,Type,Weight\na,b,Undirected,5\n", "a-b 5")]
    public void Tables_mean_what_their_authors_meant(string text, string edges) => Assert.Equal(edges, Networks.Read(text).Describe());

    [Theory]
    [InlineData("", "n: the file is empty")]
    [InlineData("*Vertices 2\n*Edges\n1 2 1\n", "n: Pajek and Graphviz files are not read")]
    [InlineData("source,target,weight\ns,a,1\na,t,n/a\n", "n:3: weight \"n/a\" is not a number (column \"weight\")")]
    [InlineData("source,target,weight\ns,a,1\na,t,\n", "n:3: the weight is missing (column \"weight\"). Edge 2 (a to t) has none")]
    [InlineData("source,target,weight\ns,a,NaN\na,t,1\n", "n:2: weight \"NaN\"")]
    [InlineData("s,a,oops\na,t,1\nt,u,1\n", "n:1: weight \"oops\"")]
    [InlineData("source,target,weight\ns,a,1,25\n", "n:2: the row has 4 cells, and the header has 3")]
    [InlineData("source,target,weight\ns,a,1,25\na,t,2,5\nt,u,2,5\n", "n:2: the row has 4 cells, and the header has 3")]
    [InlineData("source,target,weight\ns,a,\"1,250\"\n", "n:2: weight \"1,250\" may have decimals or thousands")]
    [InlineData("from;to;m\ns;a;1.500\na;t;300\n", "n:2: weight \"1.500\" may have decimals or thousands")]
    [InlineData("a,b,oops\nb,c,1\nc,a,1\n", "n:1: weight \"oops\"")]
    [InlineData("x,y,NaN\nb,c,1\nc,a,1\n", "n:1: weight \"NaN\"")]
    [InlineData("source,target,weight\ns,,1\n", "n:2: the edge has no second node")]
    [InlineData("source,target,weight\ns,\"a,1\na,t,2\n", "n:2: a quote is opened here and never closed")]
    [InlineData("id,source,target,weight\nL1,s,a,1\nL1,a,t,1\n", "n:3: edge id \"L1\" was used before, on line 2")]
    [InlineData("source,target,km,minutes\ns,t,9,3.5\n", "n: more than one column could be the weight: \"km\", \"minutes\"")]
    [InlineData("source,target,cost\ns,t,0\n", "n: column \"cost\" is all zeros")]
    [InlineData("3 4\n1 2 5\n2 3 5\n", "n: the header announces 4 edges, but the file has 2")]
    public void Faults_are_placed(string text, string message) => Assert.StartsWith(message, Networks.Refusal(text));

    [Fact]
    public void Rows_are_joined_only_if_all_have_an_opposite()
    {
        var undirected = new NetworkOptions { Directed = false };
        Assert.Equal("s-t 1; s-a 2", Networks.Read("s t 1\nt s 1\ns a 2\na s 2\n", undirected).Describe());
        Assert.Equal("s-t 1; t-s 1; s-a 2", Networks.Read("s t 1\nt s 1\ns a 2\n", undirected).Describe());
    }

    [Fact]
    public void Ids_that_look_alike_are_pointed_out() => Assert.Equal(
        ["These ids look alike, and are different nodes: \"Bern\" and \"BERN\", \"7\" and \"7.0\"."], Networks.Read("from,to\nBern,7\n7.0,BERN\n").Notes);

    [Fact]
    public void Unknown_names_get_suggestions()
    {
        var network = Networks.Read("id,source,target,minutes\nL17,start,t,1\n");
        Assert.Equal("No node \"strat\" in n. Did you mean \"start\"?", Assert.Throws<BywayException>(() => network.FindNode("strat")).Message);
        Assert.Equal("No edge \"l17\" in n. Did you mean \"L17\"?", Assert.Throws<BywayException>(() => network.FindEdges("l17")).Message);
        Assert.EndsWith("There is one the other way.", Assert.Throws<BywayException>(() => network.FindEdges("t:start")).Message);
        Assert.Equal(("minutes", "min"), (network.WeightName, network.Unit));
    }
}
