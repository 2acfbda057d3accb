using System.IO.Compression;
using System.Xml.Linq;
using Byway.Formats;
using Byway.Gis;

namespace Byway.Tests;

public sealed class WorkbookTests : IDisposable
{
    private const string Roads = "id|from|to|km\nL1|1|Old Mill, north|1.125\nL2|Old Mill, north|3|300\nL3|1|3|900";
    private const string Edges = "1>Old Mill, north 1.125; Old Mill, north>3 300; 1>3 900";

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_only_table_is_the_network()
    {
        string path = Write("roads.xlsx", "Exported today\nby the roads office", $"My roads\n\n{Roads}");
        Assert.Equal(Edges, Network.Load(path).Describe());
        Assert.Equal(Edges, Networks.Read(File.ReadAllBytes(path)).Describe());
    }

    [Fact]
    public void Of_several_tables_one_must_be_named()
    {
        string path = Write("roads.xlsx", "id|lat|lon\n1|49|8", Roads);
        Assert.EndsWith(
            $"the sheets \"Sheet1\", \"Sheet2\" all hold data. Name one, as in {path}#Sheet1.",
            Refusal(path)
        );
        var network = Network.Load($"{path}#sheet2", new() { CoordinatesFile = $"{path}#Sheet1" });
        Assert.Equal(Edges, network.Describe());
        Assert.Equal(new Point(8, 49), network.Data.Coordinates![0]);
        Assert.Contains("there is no such sheet", Refusal($"{path}#Links"));
    }

    [Fact]
    public void Every_other_table_and_list_may_be_a_workbook()
    {
        string roads = Write("roads.xlsx", Roads);
        string Length(params string[] options) =>
            CliRun.Of(["path", roads, "--from", "1", "--to", "3", "--json", .. options]).Field("length");

        Assert.Equal("900", Length("--close", "@" + Write("closed.xlsx", "Closed roads\nL2")));
        Assert.Equal("900", Length("--forbidden", Write("bans.xlsx", "from|via|to\n1|Old Mill, north|3")));
        Assert.Equal("5", Length("--weight", "min", "--columns", Write("more.xlsx", "id|min\nL1|2\nL2|3\nL3|9")));
        Assert.Equal([new Demand(0, 2, 1200)], Network.Load(roads).ReadDemands(Write("od.xlsx", "|1|3\n1||1200\n3||")));
    }

    [Fact]
    public void A_failed_formula_is_placed_at_its_row_and_is_no_zero()
    {
        string demand = Write("od.xlsx", "\n\nfrom|to|trips\n1|3|#DIV/0!");
        var network = Network.Load(Write("roads.xlsx", Roads));
        Assert.Contains(
            "od.xlsx:4: demand \"#DIV/0!\" is not a number",
            Assert.Throws<NetworkFormatException>(() => network.ReadDemands(demand)).Message
        );
    }

    [Fact]
    public void A_damaged_workbook_gives_a_network_or_a_message()
    {
        byte[] whole = File.ReadAllBytes(Write("roads.xlsx", Roads));
        Assert.Equal(
            "n: the zip archive or workbook is damaged or cut short.",
            Assert.Throws<NetworkFormatException>(() => Networks.Read(whole[..^30])).Message
        );
        for (int seed = 0; seed < 200; seed++)
            RobustnessTests.Survive(RobustnessTests.Mutated(whole, new Random(seed)), new(), seed);
    }

    [Fact]
    public void Another_zip_archive_is_refused()
    {
        using (var zip = ZipFile.Open(_folder.PathOf("roads.zip"), ZipArchiveMode.Create))
            zip.CreateEntry("roads.csv");
        Assert.EndsWith(
            "is no Excel workbook, and holds no Shapefile. Unpack it.",
            Refusal(_folder.PathOf("roads.zip"))
        );
    }

    private static string Refusal(string path) =>
        Assert.Throws<NetworkFormatException>(() => Network.Load(path)).Message;

    private static XElement Cell(string text, int place, int row)
    {
        string type =
            Length.TryParse(text, out _) ? "n"
            : text.StartsWith('#') ? "e"
            : "str";
        return new(
            Main + "c",
            new XAttribute("r", $"{(char)('A' + place)}{row}"),
            new XAttribute("t", type),
            new XElement(Main + "v", text)
        );
    }

    private static XElement Row(string line, int above) =>
        new(
            Main + "row",
            new XAttribute("r", above + 1),
            line.Split('|')
                .Index()
                .Where(cell => cell.Item != "")
                .Select(cell => Cell(cell.Item, cell.Index, above + 1))
        );

    /// <summary>Each sheet is lines of cells with bars between them.</summary>
    private string Write(string name, params string[] sheets)
    {
        using var zip = ZipFile.Open(_folder.PathOf(name), ZipArchiveMode.Create);
        void Part(string path, XElement root)
        {
            using var stream = zip.CreateEntry(path).Open();
            root.Save(stream, SaveOptions.DisableFormatting);
        }

        var numbers = Enumerable.Range(1, sheets.Length);
        Part(
            "xl/workbook.xml",
            new(
                Main + "workbook",
                new XElement(
                    Main + "sheets",
                    numbers.Select(n => new XElement(
                        Main + "sheet",
                        new XAttribute("name", $"Sheet{n}"),
                        new XAttribute("sheetId", n),
                        new XAttribute(Office + "id", $"r{n}")
                    ))
                )
            )
        );
        Part(
            "xl/_rels/workbook.xml.rels",
            new(
                Package + "Relationships",
                numbers.Select(n => new XElement(
                    Package + "Relationship",
                    new XAttribute("Id", $"r{n}"),
                    new XAttribute("Type", $"{Office}/worksheet"),
                    new XAttribute("Target", $"worksheets/sheet{n}.xml")
                ))
            )
        );
        foreach (int n in numbers)
        {
            var rows = new XElement(Main + "sheetData", sheets[n - 1].Split('\n').Select(Row));
            Part($"xl/worksheets/sheet{n}.xml", new(Main + "worksheet", rows));
        }
        return _folder.PathOf(name);
    }
}
