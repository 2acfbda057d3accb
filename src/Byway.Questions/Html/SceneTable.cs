namespace Byway.Questions;

/// <summary>A route that is spelt out, street by street or node by node.</summary>
internal sealed record Way(string Title, Route Route);

/// <summary>An edge whose figure a row changes.</summary>
internal readonly record struct Change(int Edge, double Before, double After);

/// <summary>What choosing a row adds to the map. A role is "route", "shortest", "other" or "detour".</summary>
internal sealed record Drawing(params (string Role, Route? Route)[] Routes)
{
    /// <summary>Closures that are only known once the routes are.</summary>
    public Part[] Closed { get; init; } = [];

    /// <summary>Likewise for <see cref="SceneRow.Section"/>.</summary>
    public int[] Section { get; init; } = [];

    /// <summary>The scene's places that the row harms, each with the kind of spot that it then is.</summary>
    public (string Kind, int Node)[] Hit { get; init; } = [];

    /// <summary>In percent, and coloured as the table's shading is.</summary>
    public Change[] Changes { get; init; } = [];

    /// <summary>Follows the row's own caption.</summary>
    public string? Caption { get; init; }

    /// <summary>Follows that.</summary>
    public Way? Way { get; init; }

    /// <summary>True if it took no search.</summary>
    public bool IsFree { get; init; }
}

/// <summary>A row of a report's table. A text in a column of figures stands for infinity.</summary>
internal sealed record SceneRow(Cell[] Cells, string Caption)
{
    public Part[] Closed { get; init; } = [];

    /// <summary>Where the row is on the map, if it is not about closures.</summary>
    public Part[] Place { get; init; } = [];

    /// <summary>The edges of the section of road that the row stands for.</summary>
    public int[] Section { get; init; } = [];

    /// <summary>Further edges on which a click chooses the row.</summary>
    public int[] Reach { get; init; } = [];

    /// <summary>The ids under which it is found first.</summary>
    public string[] Keys { get; init; } = [];

    /// <summary>Where the row is in the chart.</summary>
    public (Length X, Length Y)? Point { get; init; }

    /// <summary>May take a search, so it is called only for as many rows as a page can afford.</summary>
    public Func<Drawing>? Unfold { get; init; }
}

/// <summary>A column of a report's table. One without any value is not shown.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Kind">How the page shows it.</param>
/// <param name="Unit">That of a figure.</param>
internal sealed record SceneColumn(string Name, string Kind, string? Unit = null)
{
    /// <summary>Counts from 1. The first ten are numbered on the map.</summary>
    public static readonly SceneColumn Rank = new("Rank", "rank");

    /// <summary>True if it is in the network's unit, which the page may exchange for a larger one.</summary>
    public bool IsLength { get; private init; }

    public bool IsLabelled { get; private init; } = true;

    public static SceneColumn Text(string name) => new(name, "text");

    /// <summary>In small print under the text before it.</summary>
    public static SceneColumn Note(string name) => new(name, "note");

    /// <summary>The same, where it goes on from that text and so needs no label.</summary>
    public static SceneColumn Sequel(string name) => new(name, "note") { IsLabelled = false };

    /// <summary>Only for finding a row, and in the table's download.</summary>
    public static SceneColumn Hidden(string name) => new(name, "hidden");

    public static SceneColumn Figure(string name, string? unit = null) => new(name, "figure", unit);

    public static SceneColumn Length(string name) => new(name, "figure") { IsLength = true };

    /// <summary>The standard error of the figure before it.</summary>
    public static SceneColumn Error(string figure) => new($"{figure}, standard error", "error");
}

/// <summary>The axes on which the rows' points are drawn. Both are lengths.</summary>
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
    public string Beyond { get; init; } = "cut off";
}

/// <summary>One tab of a report.</summary>
internal sealed record SceneTable(string Title, params SceneColumn[] Columns)
{
    /// <summary>The most telling first: the later ones lose their routes if the page would grow too large.</summary>
    public List<SceneRow> Rows { get; } = [];

    /// <summary>The figure that the rows are ordered by, which gets a bar.</summary>
    public string? Measure { get; init; }

    public Chart? Chart { get; init; }

    /// <summary>The name of the colouring that goes with it.</summary>
    public string? Shading { get; init; }

    /// <summary>True if a click on a row's own route chooses the row.</summary>
    public bool IsOfRoutes { get; init; }

    /// <summary>True if a click on any road chooses the row that is nearest.</summary>
    public bool IsOfPlaces { get; init; }

    /// <summary>What the page says while no row is chosen.</summary>
    public string Hint { get; init; } = "Choose a row, or click on the map, to see its detour.";
}
