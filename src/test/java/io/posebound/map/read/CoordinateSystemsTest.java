package io.posebound.map.read;

import static io.posebound.map.read.ExportsTest.json;
import static io.posebound.map.read.MapFixture.assertNoted;
import static io.posebound.map.read.MapFixture.collection;
import static io.posebound.map.read.MapFixture.holds;
import static io.posebound.map.read.MapFixture.polygon;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Geodetic;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.RoadMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected positions are from PROJ 9.1. */
class CoordinateSystemsTest {
    private static final String IN_ED50 = corner(10.1010865, 48.2008497, "");
    private static final Geodetic ED50_PLACE = new Geodetic(48.2, 10.1, 0);

    @ParameterizedTest
    @CsvSource({
        "27700, 530591.17, 179571.07, 51.5, -0.12",
        "31467, 3478610.86, 5551573.17, 50.1, 8.7",
        "28992, 135321.22, 456900.43, 52.1, 5.1",
        "2056, 2597056.2, 1194321.88, 46.9, 7.4",
        "27572, 600990.89, 2427961.51, 48.85, 2.35",
        "4301, 139.7032284, 35.6767623, 35.68, 139.7",
        "3857, 261600.8, 6249447.75, 48.85, 2.35",
        "25832, 478544.52, 5549792.35, 50.1, 8.7",
        "2263, 989791.46, 212522.52, 40.75, -73.98",
        "6677, -12069.0, -35494.19, 35.68, 139.7",
        "2053, -50059.25, 2876930.33, -26, 29.5",
        "3375, 411518.89, 343073.69, 3.1, 101.7"
    })
    void shouldPlaceAMapAsProjDoes(int code, double x, double y, double latDeg, double lonDeg) {
        assertAt(new MapFixture(naming("EPSG:" + code, corner(x, y, ""))), new Geodetic(latDeg, lonDeg, 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type':'name','properties':{'name':'urn:ogc:def:crs:EPSG::4230'}}",
                "{'properties':{'name':'urn:ogc:def:crs:EPSG:6.6:4230'},'type':'name'}",
                "{'type':'name','properties':{'name':'http://www.opengis.net/def/crs/EPSG/0/4230'}}",
                "{'type':'EPSG','properties':{'code':4230}}",
                "'epsg:4230'"
            })
    void shouldFindTheCrsMemberInAnyFormAndPlace(String crs) {
        String member = json("'crs':" + crs);
        assertAt(new MapFixture(collection(IN_ED50).replaceFirst("\\{", "{" + member + ",")), ED50_PLACE);
        assertAt(new MapFixture(collection(IN_ED50).replaceFirst("}$", "," + member + "}")), ED50_PLACE);
        assertAt(new MapFixture(collection(IN_ED50.replaceFirst("}$", "," + member + "}"))), ED50_PLACE);
    }

    @Test
    void shouldLetTheSettingReplaceTheFilesSystem() {
        MapFixture file = new MapFixture(naming("urn:ogc:def:crs:OGC:1.3:CRS84", IN_ED50));
        assertAt(file, new Geodetic(48.2008497, 10.1010865, 0));
        assertAt(file.crs("EPSG:4230"), ED50_PLACE);
        assertNoted(file.load(), "is not used");
    }

    @Test
    void shouldAllowForAnOldDatumUnlessTheUserGivesABound() {
        MapFixture old = new MapFixture(naming("EPSG:4230", IN_ED50));
        assertEquals(0.05, old.map().statedHorizontalErrorM(), 0.01);
        assertEquals(10.25, old.errors(null, null).map().statedHorizontalErrorM(), 0.01);
        assertNoted(old.load(), "metres off");
        MapFixture recent = new MapFixture(naming("EPSG:4258", IN_ED50)).errors(null, null);
        assertEquals(0.25, recent.map().statedHorizontalErrorM(), 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:5174", "EPSG:26711", "EPSG:2383", "+proj=utm +zone=32 +ellps=intl"})
    void shouldRefuseADatumWhoseShiftIsNotKnown(String crs) {
        new MapFixture(corner(400_000, 4_000_000, "")).crs(crs).assertRefused(crs, "datum shift", "+towgs84");
    }

    @ParameterizedTest
    @ValueSource(strings = {"5880", "3994", "29873", "4807", "3844", "31282", "5513", "6991", "3140"})
    void shouldRefuseWhatProj4jGetsWrong(String code) {
        new MapFixture(naming("EPSG:" + code, IN_ED50)).assertRefused(code, "reliably", "ogr2ogr");
    }

    @Test
    void shouldRefuseASystemThatItCannotLookUp() {
        new MapFixture(naming("data.prj", IN_ED50)).assertRefused("data.prj", "not known");
        new MapFixture(naming("EPSG:99999", IN_ED50)).assertRefused("99999", "not known");
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:7415", "urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709"})
    void shouldNotTakeNationalHeightsForEllipsoidal(String crs) {
        MapFixture file = new MapFixture(naming(crs, corner(135321.22, 456900.43, ",2")));
        file.assertRefused("height_reference");
        assertAt(file.heights(HeightReference.SEA_LEVEL, 43.0), new Geodetic(52.1, 5.1, 45));
    }

    private static void assertAt(MapFixture file, Geodetic place) {
        RoadMap map = file.errors(1.0, 0.25).map();
        assertTrue(holds(map, place), () -> map.frame().fromGeodetic(place).toString());
    }

    /** A triangle of a metre or less, with a corner at the given place. */
    private static String corner(double x, double y, String height) {
        double side = Math.abs(x) > 360 ? 1 : 1e-5;
        return polygon(
                "[[%s,%s%s],[%s,%s%s],[%s,%s%s]]".formatted(x, y, height, x + side, y, height, x, y + side, height));
    }

    private static String naming(String crs, String geometry) {
        return json("{'crs':{'type':'name','properties':{'name':'" + crs + "'}},")
                + collection(geometry).substring(1);
    }
}
