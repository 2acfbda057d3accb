namespace Byway.Cli;

/// <summary>An answer in one network, which can also be written as a map or a page.</summary>
internal abstract class DrawnReport(Trip trip) : Report
{
    protected Trip Trip { get; } = trip;

    protected Words Words => Trip.Words;

    public override void WriteFile(string extension, Stream stream)
    {
        if (extension == ".geojson")
            RouteMap.Write(Words, stream, Draw);
        else if (extension == ".html")
            HtmlReport.Write(ToScene(), stream);
        else
            base.WriteFile(extension, stream);
    }

    /// <summary>The answer on a map, for a command that offers <c>.geojson</c>.</summary>
    protected virtual void Draw(RouteMap map) => throw new UsageException("This answer has no route to put on a map. Write a .csv or .json file.");

    /// <summary>The answer as a page, for a command that offers <c>.html</c>.</summary>
    protected abstract Scene ToScene();
}
