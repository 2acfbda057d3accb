namespace Byway.Tests;

public sealed class GmnsCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public GmnsCommandTests()
    {
        _folder.Write("config.csv", "long_length,speed\nkm,kph\n");
        _folder.Write(
            "link.csv",
            "link_id,from_node_id,to_node_id,directed,length,free_speed,allowed_uses\n"
                + "a,1,2,1,1,60,all\nb,2,3,1,1,60,all\nc,2,4,1,1,60,all\nd,4,3,1,1,60,all\npath,1,3,1,0.5,60,walk\n"
        );
        _folder.Write("movement.csv", "mvmt_id,node_id,ib_link_id,ob_link_id,penalty\n1,2,a,b,90\n2,2,a,c,5\n");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--weight time", "185")]
    [InlineData("--weight time --mode bus", "185")]
    [InlineData("--weight length", "2")]
    public void Turn_penalties_count_in_a_time(string options, string length) =>
        Assert.Equal(length, CliRun.On("", $"path {_folder.Root} --from 1 --to 3 --json {options}").Field("length"));

    [Fact]
    public void A_link_that_is_closed_to_cars_stays_closed_in_a_converted_file()
    {
        string table = _folder.PathOf("cars.csv");
        Assert.Contains("turn penalties were lost", CliRun.On("", $"convert {_folder.Root} {table}").Errors);
        Assert.Equal("120", CliRun.On("", $"path {table} --from 1 --to 3 --json --weight time").Field("length"));
    }
}
