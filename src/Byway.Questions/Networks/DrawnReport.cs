using Byway.Formats;

namespace Byway.Questions;

/// <summary>An answer in one network, which may also have a map and a page.</summary>
internal abstract class DrawnReport(Trip trip) : Report
{
    protected Trip Trip { get; private set; } = trip;

    protected DisplayNames Names => Trip.Names;

    public override bool Write(string extension, Stream stream)
    {
        if (FeatureWriter.Extensions.Contains(extension))
        {
            foreach (var note in MapLayers.Write(Names, extension, stream, Draw))
                Trip.Request.Note(note);
            return true;
        }
        if (extension == ".html")
            new HtmlReport(OnPage().ToScene()).Write(stream);
        return extension == ".html";
    }

    protected virtual void Draw(MapLayers map) => throw Lacks("has no route to put on a map");

    protected virtual Scene ToScene() => throw Lacks("has no HTML page");

    protected static Refusal Lacks(string what) => new($"This answer {what}. Write a .csv or .json file.");

    /// <summary>A copy that words everything for a page. Another thread may be reading this one's summary.</summary>
    private DrawnReport OnPage()
    {
        var copy = (DrawnReport)MemberwiseClone();
        copy.Trip = Trip with { IsOnPage = true };
        return copy;
    }
}

/// <summary>A route that is a part of an answer.</summary>
internal sealed class WalkReport(Trip trip, Route? route) : DrawnReport(trip)
{
    public override void Summarise(Summary summary)
    {
        if (route is null)
        {
            summary.Line("There is no route.");
            return;
        }
        summary.Line($"From {Names.Node(route.Nodes[0])} to {Names.Node(route.Nodes[^1])}: {Names.Length(route)}.");
        summary.Line(Names.Route(route));
    }

    protected override void Draw(MapLayers map) => map.Add("route", route);
}
