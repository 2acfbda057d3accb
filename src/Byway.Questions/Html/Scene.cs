using Byway.Primitives;

namespace Byway.Questions;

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

    /// <summary>The edges of the section of road that the row stands for.</summary>
    public int[] Section { get; init; } = [];

    /// <summary>Where the row is in the chart.</summary>
    public (Length X, Length Y)? Point { get; init; }

    /// <summary>The role whose colour the point takes.</summary>
    public string Series { get; init; } = "route";

    /// <summary>May take a search, so it is called only for as many rows as a page can afford.</summary>
    public Func<Drawing>? Unfold { get; init; }
}

/// <summary>The axes on which the rows' points are drawn.</summary>
/// <param name="Kind">
/// "stems" rise from the base, "front" joins the points by steps, and "cloud" leaves them alone.
/// </param>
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
    public Message Answer { get; set; } = "";

    public List<Message> Remarks { get; } = [];

    public List<(string Name, string Value)> Figures { get; } = [];

    /// <summary>What the page lacks, in sentences.</summary>
    public List<Message> LeftOut { get; } = [];

    /// <summary>Where trips start, under the names that the map gives them.</summary>
    public List<(string Name, int Node)> Sources { get; } =
        trip.Source < 0 ? [] : [(trip.Names.Node(trip.Source), trip.Source)];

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

    /// <summary>
    /// How many searches of a whole graph take a few seconds. It is a count and no clock, so that a rerun writes the
    /// same file.
    /// </summary>
    public static int Searches(Graph graph) => (int)Math.Clamp(100_000_000L / (graph.EdgeCount + 1L), 10, 5_000);

    /// <summary>A length for a table, or what its being infinite means.</summary>
    public static Cell Or(Length length, string ifInfinite) => length.IsFinite ? length : ifInfinite;

    /// <summary>"Arrival (minutes)".</summary>
    public string WithUnit(string name) => trip.Names.Unit is { } unit ? $"{name} ({unit})" : name;

    /// <summary>Adds the first of so many rows, and says so if there are more than a page holds.</summary>
    public void AddRows(IEnumerable<SceneRow> rows, long count)
    {
        int before = Rows.Count;
        Rows.AddRange(rows.Take(MaxRows - before));
        int added = Rows.Count - before;
        if (added < count)
        {
            LeftOut.Add(
                $"The table and the chart hold the worst {added:N0} of {count:N0} rows. A .csv file has them all."
            );
        }
    }
}
