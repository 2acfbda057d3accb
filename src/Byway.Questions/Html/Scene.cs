using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A named node on the map.</summary>
/// <param name="Kind">"source", "target" or "facility"; or for a place "fine", "delayed" or "cut".</param>
/// <param name="Node">Where it is.</param>
/// <param name="Name">Its label.</param>
/// <param name="Weight">A place's circle grows with it.</param>
internal sealed record Spot(string Kind, int Node, string Name, double Weight = 1);

/// <summary>All that an HTML report shows, as a command's answer describes it.</summary>
internal sealed class Scene
{
    public const int MaxRows = 20_000;

    public Scene(Trip trip)
    {
        Trip = trip;
        MaxUnfolded = Searches(trip.Graph);
        Mark("source", "Start", trip.Source < 0 ? [] : [trip.Source]);
        Mark("target", "End", trip.Targets);
    }

    public Trip Trip { get; }

    /// <summary>What kind of answer it is.</summary>
    public string Title { get; set; } = "Routes";

    /// <summary>One sentence.</summary>
    public Message Answer { get; set; } = "";

    /// <summary>What a reader must know beside the answer.</summary>
    public List<Message> Remarks { get; } = [];

    public List<(string Name, string Value)> Figures { get; } = [];

    /// <summary>For the foot of the page: what the figures mean, and what the page lacks.</summary>
    public List<Message> Notes { get; } = [];

    /// <summary>The routes that are spelt out under the answer.</summary>
    public List<Way> Ways { get; } = [];

    /// <summary>The most important first, since labels that would overlap give way to earlier ones.</summary>
    public List<Spot> Spots { get; } = [];

    /// <summary>The routes that are always drawn. See <see cref="Drawing"/> for the roles.</summary>
    public List<(string Role, Route Route)> Routes { get; } = [];

    /// <summary>The edges that are always marked, as "closed", "slowed" or "exposed".</summary>
    public List<(string Role, int[] Edges)> Marked { get; } = [];

    /// <summary>What the legend calls each role and each kind of spot, and the chosen row's "closure".</summary>
    public Dictionary<string, string> Legend { get; } = [];

    /// <summary>The colourings that the reader can choose from.</summary>
    public List<Shading> Shadings { get; } = [];

    public List<SceneTable> Tables { get; } = [];

    /// <summary>Other states of the same network that the reader can switch to.</summary>
    public List<Scene> Scenarios { get; } = [];

    /// <summary>What the switch calls this scene beside its scenarios.</summary>
    public string Case { get; set; } = "";

    /// <summary>
    /// False if the network only serves to draw on, so that its size and rules tell the reader nothing.
    /// </summary>
    public bool TellsNetwork { get; init; } = true;

    /// <summary>Whether the page opens with the first row chosen.</summary>
    public bool StartsChosen { get; set; } = true;

    /// <summary>How many rows may take a search to unfold. The tables share them.</summary>
    public int MaxUnfolded { get; set; }

    /// <summary>
    /// How many searches of a whole graph take a few seconds. It is a count and no clock, so that a rerun writes the
    /// same file.
    /// </summary>
    public static int Searches(Graph graph) => (int)Math.Clamp(100_000_000L / (graph.EdgeCount + 1L), 10, 5_000);

    /// <summary>A length for a table, or what its being infinite means.</summary>
    public static Cell Or(Length length, string ifInfinite) => length.IsFinite ? length : ifInfinite;

    /// <summary>Adds a table with the first of so many rows, and says so if there are more than a page holds.</summary>
    public void Add(SceneTable table, IEnumerable<SceneRow> rows, long count, int most = MaxRows)
    {
        table.Rows.AddRange(rows.Take(most));
        if (table.Rows.Count > 0)
            Tables.Add(table);
        if (table.Rows.Count < count)
        {
            Notes.Add(
                $"The table \"{table.Title}\" holds the worst {table.Rows.Count:N0} of {count:N0} rows. "
                    + "A .csv or .json file has them all."
            );
        }
    }

    /// <inheritdoc cref="Add(SceneTable, IEnumerable{SceneRow}, long, int)"/>
    public void Add(SceneTable table, IReadOnlyCollection<SceneRow> rows) => Add(table, rows, rows.Count);

    /// <summary>Draws a route, names it in the legend, and spells it out under the answer.</summary>
    public void Present(string role, string name, Route route)
    {
        Routes.Add((role, route));
        Legend[role] = name;
        if (route.Edges.Length > 0)
            Ways.Add(new Way(name, route));
    }

    private void Mark(string kind, string name, int[] nodes)
    {
        Spots.AddRange(nodes.Select(node => new Spot(kind, node, Trip.Subject.Names.Node(node))));
        if (nodes.Length > 0)
            Legend[kind] = name;
    }
}
