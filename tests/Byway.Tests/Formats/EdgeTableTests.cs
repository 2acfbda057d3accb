namespace Byway.Tests;

public class EdgeTableTests
{
    [Theory]
    [InlineData("source,target,weight\ns,a,1.25\na,t,2\n")]
    [InlineData("\uFEFFFrom;To;Cost\r\ns;a;1,25\r\na;t;2\r\n")]
    [InlineData("Road network, spring\n\nsource,target,weight\ns,a,1.25\n\n,,\na,t,2\n")]
    [InlineData("Roads from here to there;;\n;;\nvon;nach;km\ns;a;1,250\na;t;2,000\n")]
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
    [InlineData("from,to,AADT,max_weight,km\ns,a,500,40,1.25\na,t,9000,7.5,2\n")]
    [InlineData("u,v,length,depth,scenario\ns,a,1.25,0,depth\na,t,2,0.4,length\n")]
    [InlineData("a,b,km,note\ns,a,1.25,b\na,t,2,km\n")]
    [InlineData("from,to,km\ns,a,1.25\na,t,2\nTotal,,3.25\n")]
    [InlineData("from,to,km\ns,a,1.25\nSubtotal,-,1.25\na,t,2\nTotal,Total,3.25\n")]
    [InlineData("id,from,to,km\n1,s,a,1.25\n2,a,t,2\nSum:,,,3.25\n")]
    [InlineData("from,to,length\n-,-,km\ns,a,1.25\na,t,2\n")]
    [InlineData("from,to,length\nnode,node,[km]\ns,a,1.25\na,t,2\n")]
    [InlineData("from,to,cost\n,,EUR\ns,a,1.25\na,t,2\n")]
    [InlineData("name,from,to,km\n# 5 Road,s,a,1.25\nMain,a,t,2\n")]
    [InlineData("from,to,km\ns,a,1.25\n# s,t,1\n#a,s,1\n# checked, twice, today\na,t,2\n")]
    [InlineData("id,from,to,km\nL1,s,a,1.25\n# L2,s,t,1\nL3,a,t,2\n")]
    [InlineData("from,to,km,toll\ns,a,1.250,0.5\na,t,2,0\n")]
    [InlineData("Node A,Node B,lanes,Travel time (min),note\ns,a,2,1.25,\"two\nlines\"\na,t,1,2\n")]
    public void Ordinary_ways_to_save_a_table_give_the_same_network(string text) =>
        Assert.Equal("s>a 1.25; a>t 2", Networks.Read(text).Describe());

    [Theory]
    [InlineData("a b\nb c\n", "a>b 1; b>c 1")]
    [InlineData("from,to,km\n1,2.0,4\n2,3.00,5\n3e+00,1,6\n", "1>2 4; 2>3 5; 3>1 6")]
    [InlineData("from,to,km\n1.0,1.1,4\n1.1,1.10,5\n", "1.0>1.1 4; 1.1>1.10 5")]
    [InlineData("from,to,km\na,b,1.125\nb,c,2\n", "a>b 1.125; b>c 2")]
    [InlineData("from,to,km\na,b,1.250\nb,c,300.000\n", "a>b 1.25; b>c 300")]
    [InlineData("from,to,km\nTotal,a,1\na,Sum,2\nSum,b,3\n", "Total>a 1; a>Sum 2; Sum>b 3")]
    [InlineData("from,to,km\n# 5,a,1\na,# 5,2\n", "# 5>a 1; a># 5 2")]
    [InlineData("a b 3 north\nb c 4 south\n", "a>b 3; b>c 4")]
    [InlineData("from,to,lanes\na,b,3\n", "a>b 1")]
    [InlineData("start end 3\nstart a 1\n", "start>end 3; start>a 1")]
    [InlineData("s start\nstart end\nend t\n", "s>start 1; start>end 1; end>t 1")]
    [InlineData("a b 3\nc d 1\n", "a>b 3; c>d 1")]
    [InlineData("c d 3\np q 1\n", "c>d 3; p>q 1")]
    [InlineData("source,target,weight\n007,7,1\n", "007>7 1")]
    [InlineData("source,target,weight\n#1,#2,1\n", "#1>#2 1")]
    [InlineData(
        "Perth,+AU1 Darwin,+AU2 2\nDarwin,+AU2 Perth,+AU3 1.5\n",
        "Perth,+AU1>Darwin,+AU2 2; Darwin,+AU2>Perth,+AU3 1.5"
    )]
    [InlineData("New York,Los Angeles,2\nLos Angeles,San Diego,3\n", "New York>Los Angeles 2; Los Angeles>San Diego 3")]
    [InlineData("from;to;m\ns;a;1.234,5\na;t;2.000\n", "s>a 1234.5; a>t 2000")]
    [InlineData("from,to,m\ns,a,\"1,234.5\"\na,t,\"2,000\"\n", "s>a 1234.5; a>t 2000")]
    [InlineData("4 3\n1 2\n2 3\n3 1\n", "1>2 1; 2>3 1; 3>1 1")]
    [InlineData("id,source,target,cost,reverse_cost\n1,a,b,1,9\n2,b,c,-1,2\n3,c,a,3,-1\n", "a-b 1/9; b-c inf/2; c>a 3")]
    [InlineData("from,to,directed,length\na,b,1,5\nb,c,FALSE,6\n", "a>b 5; b-c 6")]
    [InlineData("Source,Target,Type,Weight\na,b,Undirected,5\n", "a-b 5")]
    public void Tables_mean_what_their_authors_meant(string text, string edges) =>
        Assert.Equal(edges, Networks.Read(text).Describe());

    [Theory]
    [InlineData("", "n: the file is empty")]
    [InlineData("*Vertices 2\n*Edges\n1 2 1\n", "n: Pajek and Graphviz files are not read")]
    [InlineData("source,target,weight\ns,a,1\na,t,n/a\n", "n:3: weight \"n/a\" is not a number (column \"weight\")")]
    [InlineData(
        "source,target,weight\ns,a,1\na,t,\n",
        "n:3: the weight is missing (column \"weight\"). Edge 2 (a to t) has none"
    )]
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
    [InlineData(
        "source,target,km,minutes\ns,t,9,3.5\n",
        "n: more than one column could be the weight: \"km\", \"minutes\""
    )]
    [InlineData("source,target,cost\ns,t,0\n", "n: column \"cost\" is all zeros")]
    [InlineData("here,there,far\ns,a,1.25\na,t,2\n", "n: no two columns are named like an edge's ends")]
    [InlineData("city,neighbour\ns,a\na,t\n", "n: no two columns are named like an edge's ends")]
    [InlineData("from,to,AADT\ns,t,500\n", "n: no name shows a column to be the edges' length or time")]
    [InlineData("from,to,max_weight\ns,t,40\n", "n: no name shows a column")]
    [InlineData("from,to,repair_cost\ns,t,40\n", "n: no name shows a column")]
    [InlineData("from,to,height_m\ns,t,4\n", "n: no name shows a column")]
    [InlineData("from,to,km\ns,t,\n", "n: column \"km\" is empty")]
    [InlineData("from,to,metres\ns,a,1.250\na,t,80\n", "n:2: weight \"1.250\" may have decimals or thousands")]
    [InlineData("from\tto\tm\ns\ta\t300\na\tt\t1.234\n", "n:3: weight \"1.234\" may have decimals or thousands")]
    [InlineData("from;to;m\ns;a;1,250\na;t;300\n", "n:2: weight \"1,250\" may have decimals or thousands")]
    [InlineData("from,to,km\ns,a,1\na,t,2\nTotal,2 roads,3\n", "n:4: this looks like a row of totals")]
    [InlineData("name,from,to,km\n# Ring,s,a,1\nMain,a,t,2\n", "n:2: \"# Ring\" may start a comment or a row")]
    [InlineData("from,to,km,oneway\ns,a,1,yes\na,t,2,maybe\n", "n:3: \"maybe\" is neither true nor false")]
    [InlineData("from,to,km,direction\ns,a,1,1\na,t,2,2\n", "n:3: \"2\" is not 1, 0 or -1")]
    [InlineData("from,to,km\n1,2,1\n2,NA,2\n", "n:3: \"NA\" stands for a missing value")]
    [InlineData("from,to,km\ns,a,1\n#REF!,a,2\n", "n:3: \"#REF!\" stands for a missing value")]
    [InlineData("from,to\nBern,a\nBERN,b\n", "n:3: \"Bern\" and \"BERN\" look like one node")]
    [InlineData("from,to\nSüd,a\nSu\u0308d,b\n", "n:3: \"Süd\" and \"Su\u0308d\" look like one node")]
    [InlineData("from,to,oneway\ns,a,F\na,t,T\n", "n:2: F and T may mean forward and backward")]
    [InlineData("from,to,km\ns,a,1\nSubtotal,North,1\na,t,2\n", "n:3: this looks like a row of subtotals")]
    [InlineData("s a\na t 2\nt u 3\n", "n:1: the row has 2 cells")]
    [InlineData("3 4\n1 2 5\n2 3 5\n", "n: the header announces 4 edges, but the file has 2")]
    public void Faults_are_placed(string text, string message) => Assert.StartsWith(message, Networks.Refusal(text));

    [Theory]
    [InlineData("from,to,km,oneway\ns,a,1,f\na,t,2,t\n", "s-a 1; a>t 2")]
    [InlineData("a_node,b_node,direction,km\n1,2,0,1\n2,1,1,5\n", "1-2 1; 2>1 5")]
    [InlineData("from,to,km\ns,a,1\nNorth subtotal,North subtotal,1\na,t,2\n", "s>a 1; a>t 2")]
    public void Rows_are_what_they_say(string text, string edges) =>
        Assert.Equal(edges, Networks.Read(text).Describe());

    [Theory]
    [InlineData("oneway", "no yes -1", "a-b 1; b>c 2; c-d inf/3")]
    [InlineData("One Way", "False True ", "a-b 1; b>c 2; c-d 3")]
    [InlineData("one_way", "2 1 0.0", "a-b 1; b>c 2; c-d 3")]
    [InlineData("oneway", "B F T", "a-b 1; b>c 2; c-d inf/3")]
    [InlineData("oneway", "f t f", "a-b 1; b>c 2; c-d 3")]
    [InlineData("two_way", "yes no 1", "a-b 1; b>c 2; c-d 3")]
    [InlineData("direction", "0 1 -1", "a-b 1; b>c 2; c-d inf/3")]
    [InlineData("Dir", "both forward backward", "a-b 1; b>c 2; c-d inf/3")]
    [InlineData("direction", "N S NE", "a>b 1; b>c 2; c>d 3")]
    [InlineData("direction", "0 90 270", "a>b 1; b>c 2; c>d 3")]
    public void A_column_of_directions_is_honoured(string name, string values, string edges)
    {
        string[] cells = values.Split(' ');
        string table = $"from,to,km,{name}\na,b,1,{cells[0]}\nb,c,2,{cells[1]}\nc,d,3,{cells[2]}\n";
        Assert.Equal(edges, Networks.Read(table).Describe());
    }

    [Fact]
    public void A_two_way_street_that_has_a_row_for_each_direction_is_two_arcs() =>
        Assert.Equal(
            "a>b 1; b>a 2; b>c 3",
            Networks.Read("u,v,oneway,length\na,b,False,1\nb,a,False,2\nb,c,True,3\n").Describe()
        );

    [Theory]
    [InlineData("direction,time_ab,time_ba\na,b,0,1,9\nb,c,-1,,2", "time_ab")]
    [InlineData("cost_s,reverse_cost_s\na,b,1,9\nb,c,-2,2", "cost_s")]
    public void The_way_back_has_its_own_weight(string table, string weight) =>
        Assert.Equal("a-b 1/9; b-c inf/2", Networks.Read($"from,to,{table}\n", new() { Weight = weight }).Describe());

    [Fact]
    public void A_row_of_units_gives_the_unit() =>
        Assert.Equal("km", Networks.Read("from,to,length\n,,(km)\ns,a,1\n").Unit);

    [Fact]
    public void An_id_is_found_with_or_without_its_decimals()
    {
        var network = Networks.Read("id,from,to\n7.0,1.0,2\n");
        Assert.Equal([0, 0, 1], ((string[])["1", "1.0", "2.0"]).Select(network.FindNode));
        Assert.Equal([0], network.FindEdges("7"));
    }

    [Fact]
    public void Ids_that_look_alike_are_pointed_out() =>
        Assert.Equal(
            ["These ids look alike, and are different nodes: \"a1\" and \"A1\", \"7\" and \"007\"."],
            Networks.Read("from,to\na1,7\n007,A1\n").Notes
        );

    [Fact]
    public void Unknown_names_get_suggestions()
    {
        var network = Networks.Read("id,source,target,minutes\nL17,start,t,1\n");
        Assert.Equal(
            "No node \"strat\" in n. Did you mean \"start\"?",
            Assert.Throws<BywayException>(() => network.FindNode("strat")).Message
        );
        Assert.Equal(
            "No edge \"l17\" in n. Did you mean \"L17\"?",
            Assert.Throws<BywayException>(() => network.FindEdges("l17")).Message
        );
        Assert.EndsWith(
            "There is one the other way.",
            Assert.Throws<BywayException>(() => network.FindEdges("t:start")).Message
        );
        Assert.Equal(("minutes", "min"), (network.WeightName, network.Unit));
    }
}
