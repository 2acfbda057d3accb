namespace Byway.Cli;

/// <summary>An edge or a node.</summary>
internal readonly record struct Part(FailureKind Kind, int Index)
{
    public static Part Edge(int edge) => new(FailureKind.Edge, edge);

    public static Part Node(int node) => new(FailureKind.Node, node);

    /// <summary>What fails at this position of a route: its edge, or the node that the edge enters.</summary>
    public static Part On(Route route, int position, FailureKind failing) => failing == FailureKind.Edge ? Edge(route.Edges[position]) : Node(route.Nodes[position + 1]);
}

/// <summary>What choosing a row adds to the map. A role is "route", "shortest", "other" or "detour".</summary>
internal sealed record Drawing(params (string Role, Route? Route)[] Routes)
{
    /// <summary>Closures that are only known once the routes are.</summary>
    public Part[] Closed { get; init; } = [];

    /// <summary>Follows the row's own caption.</summary>
    public string? Caption { get; init; }

    /// <summary>True if it took no search.</summary>
    public bool IsFree { get; init; }
}

/// <summary>A row of a report's table. A text in a column of numbers stands for infinity.</summary>
internal sealed record SceneRow(Cell[] Cells, string Caption)
{
    public Part[] Closed { get; init; } = [];

    /// <summary>Where the row is on the map, if it is not about closures.</summary>
    public Part[] Place { get; init; } = [];

    /// <summary>Where the row is in the chart.</summary>
    public (Length X, Length Y)? Point { get; init; }

    /// <summary>The role whose colour the point takes.</summary>
    public string Series { get; init; } = "route";

    /// <summary>May take a search, so it is called only for as many rows as a page can afford.</summary>
    public Func<Drawing>? Unfold { get; init; }
}

/// <summary>The axes on which the rows' points are drawn.</summary>
/// <param name="Kind">"stems" rise from the base, "front" joins the points by steps, and "cloud" leaves them alone.</param>
/// <param name="Title">What it shows.</param>
/// <param name="X">The name of one axis.</param>
/// <param name="Y">The name of the other.</param>
internal sealed record Chart(string Kind, string Title, string X, string Y)
{
    /// <summary>The value while nothing is closed.</summary>
    public Length? Base { get; init; }

    /// <summary>What an infinite value is called.</summary>
    public string Beyond { get; init; } = "stranded";
}

/// <summary>All that an HTML report shows, as a command's answer describes it.</summary>
internal sealed class Scene(Trip trip)
{
    public const int MaxRows = 20_000;

    public Trip Trip => trip;

    public string Title { get; set; } = "Routes";

    /// <summary>One sentence.</summary>
    public string Answer { get; set; } = "";

    public List<string> Remarks { get; } = [];

    public List<(string Name, string Value)> Figures { get; } = [];

    /// <summary>What the page lacks, in sentences.</summary>
    public List<string> LeftOut { get; } = [];

    /// <summary>Where trips start, under the names that the map gives them.</summary>
    public List<(string Name, int Node)> Sources { get; } = trip.Source < 0 ? [] : [(trip.Words.Node(trip.Source), trip.Source)];

    /// <summary>The routes that are always drawn, the later over the earlier.</summary>
    public List<(string Role, Route Route)> Routes { get; } = [];

    /// <summary>What the legend calls each role.</summary>
    public Dictionary<string, string> Legend { get; } = [];

    /// <summary>The colourings that the reader can choose from.</summary>
    public List<Shading> Shadings { get; } = [];

    public Chart? Chart { get; set; }

    public string TableTitle { get; set; } = "Closures";

    public string[] Columns { get; set; } = [];

    /// <summary>The most telling first: the later ones lose their routes if the page would grow too large.</summary>
    public List<SceneRow> Rows { get; } = [];

    /// <summary>The column whose largest value comes first when the page opens; null keeps the rows' order.</summary>
    public string? SortedBy { get; set; }

    /// <summary>Whether the page opens with the first row chosen.</summary>
    public bool StartsChosen { get; set; } = true;

    /// <summary>How many rows may take a search to unfold.</summary>
    public int MaxUnfolded { get; set; } = Searches(trip.Graph);

    /// <summary>How many searches of a whole graph take a few seconds. It is a count and no clock, so that a rerun writes the same file.</summary>
    public static int Searches(Graph graph) => (int)Math.Clamp(100_000_000L / (graph.EdgeCount + 1L), 10, 5_000);

    /// <summary>A length for a table, or what its being infinite means.</summary>
    public static Cell Or(Length length, string ifInfinite) => length.IsFinite ? length : ifInfinite;

    /// <summary>"Arrival (minutes)".</summary>
    public string WithUnit(string name) => trip.Network.Unit is { } unit ? $"{name} ({unit})" : name;

    /// <summary>"edge 7 (Weir -> Abbey)" or "node Abbey", in the direction in which the route passes.</summary>
    public string Name(Part part, Route? along = null) => $"{(part.Kind == FailureKind.Edge ? "edge" : "node")} {ShortName(part, along)}";

    /// <summary>Like <see cref="Name"/>, without saying which of the two it is.</summary>
    public string ShortName(Part part, Route? along = null) => part.Kind == FailureKind.Node
        ? trip.Words.Node(part.Index)
        : trip.Words.Edge(part.Index, along?.Edges.IndexOf(part.Index) is >= 0 and int position ? along.Nodes[position] : null);

    /// <summary>Adds the first of so many rows, and says so if there are more than a page holds.</summary>
    public void AddRows(IEnumerable<SceneRow> rows, long count)
    {
        int room = Math.Max(0, MaxRows - Rows.Count);
        Rows.AddRange(rows.Take(room));
        if (count > room)
            LeftOut.Add($"The table and the chart hold the worst {room:N0} of {count:N0} rows. A .csv file has them all.");
    }

    /// <summary>The length travelled on reaching each node of a route.</summary>
    public Length[] Travelled(Route route) => [0, .. trip.Words.Steps(route).Rows.Select(cells => cells[^1].Number)];
}
