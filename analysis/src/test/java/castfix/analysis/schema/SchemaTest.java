package castfix.analysis.schema;

import castfix.analysis.support.Sample;
import castfix.analysis.value.Trust;
import org.junit.jupiter.api.Test;

/** Columns are evidence, and with the schema trusted they are proof. */
class SchemaTest {
  private static final String SQL =
      """
      -- install/1.sql
      /* CREATE TABLE orders (id text); */
      CREATE TABLE IF NOT EXISTS `shop_orders` (
        `id` int(11) unsigned NOT NULL, -- it's the key
        `total` DECIMAL(15,4) DEFAULT '0,0',
        zip int, code varchar(8), ref varchar(8),
        PRIMARY KEY (`id`), KEY zip (zip)
      ) ENGINE=InnoDB;
      CREATE TABLE "shop_users" ("id" serial, "name" text, tags int[]);
      -- install/10.sql
      ALTER TABLE shop_orders MODIFY zip varchar(10), CHANGE code serial bigint;
      -- install/9.sql
      ALTER TABLE shop_orders MODIFY zip int, ADD COLUMN user_id int;
      """;

  /** A "number" is possible, and safe if the schema is trusted. */
  private static void check(String code) {
    new Sample(code.replaceAll("(?<=//! |, )number", "possible")).check();
    new Sample(code.replaceAll("(?<=//! |, )number", "safe"), Trust.SCHEMA).check();
  }

  @Test
  void queriesGoThroughDriversAndWrappers() {
    check(
        SQL
            + """
        -- a.php
        function a(PDO $db, $id) {
          $query = $db->prepare('SELECT o.*, u.name AS buyer, u.id uid FROM shop_orders o JOIN shop_users u ON u.id = o.user_id WHERE o.id = ?');
          $query->execute([$id]);
          $row = $query->fetch();
          echo (int) $row['id'], (int) $row['zip'], (int) $row['serial'], (int) $row['buyer'], (int) $row['uid']; //! number, likely, number, likely, number
          $row['id'] = $_GET['id'];
          echo (int) $row['id']; //! likely
        }
        function b($db, $where) {
          $sql = "SELECT MAX(total) AS most, ref FROM `" . PREFIX . "orders`";
          if ($where) { $sql .= " WHERE $where"; }
          foreach ($db->query($sql)->rows as $row) { echo (int) $row['most'], (int) $row['ref']; } //! number, likely
        }
        function c($link) {
          $result = mysqli_query($link, 'select id, name from shop_users');
          while ([$id, $name] = mysqli_fetch_row($result)) { echo (int) $id, (int) $name; } //! number, likely
        }
        function row($db) { return (int) $db->query('SELECT name FROM shop_users')->fetch_row(); } //! possible
        function d($id) {
          global $wpdb;
          echo (int) $wpdb->get_var($wpdb->prepare("SELECT COUNT(*) FROM {$wpdb->prefix}orders WHERE id = %d", $id)); //! number
          echo (int) $wpdb->get_row("SELECT * FROM $wpdb->users")->id, (int) $wpdb->get_var("SELECT name FROM $wpdb->users"); //! number, likely
        }
        function e($db) {
          echo (int) $db->selectField('shop_orders', 'total'), (int) $db->builder()->select(['n' => 'ref'])->from('shop_orders')->fetchRow()->n; //! number, likely
        }
        """);
  }

  @Test
  void whatCannotBeReadProvesNothing() {
    check(
        SQL
            + """
        -- broken.sql
        CREATE TABLE ((( 'never closed
        -- broken.orm.xml
        <entity name="
        -- a.php
        function a($db, $other) {
          echo (int) $db->one('SELECT id FROM shop_orders UNION SELECT name FROM shop_users')['id']; //! possible
          echo (int) $db->one('SELECT id, ] FROM')['id'], (int) $db->one("SELECT id FROM $other")['id']; //! possible, possible
          echo (int) $db->one('SELECT tags FROM shop_users')['tags'], (int) $db->one('SELECT id FROM shop_users')->error; //! possible, possible
          $row = $other ? $db->one('SELECT id FROM shop_users') : ['id' => 'new'];
          echo (int) $row['id']; //! likely
        }
        """);
  }

  @Test
  void whatMayChangeARowOrAColumnEndsTheProof() {
    check(
        """
        -- schema.sql
        CREATE TABLE a (n int, shown int, old text, cost money, grid numeric(4, 2)[], later int, both1 int, both2 int);
        ALTER TABLE a ALTER COLUMN later varchar(9), MODIFY (both1 text, both2 text), ALTER COLUMN n SET DEFAULT 1;
        --  migrate:down
        ALTER TABLE a MODIFY later int;
        -- upgrade-1.sql
        ALTER TABLE a MODIFY old int;
        -- a.php
        function format($row) { $row->shown = '#' . $row->shown; }
        function a($db, $join) {
          $row = $db->row('SELECT * FROM a');
          echo (int) $row->n, (int) $row->old, (int) $row->grid, (int) $row->later, (int) $row->both2; //! number, possible, possible, likely, likely
          echo (int) $row->shown, (int) $db->row('SELECT SUM(cost) AS n FROM a')['n']; //! possible, possible
          echo (int) $db->row("SELECT * FROM a $join WHERE 1")['n'], (int) $db->row('SELECT * FROM a JOIN v')['n']; //! possible, possible
          $sql = 'SELECT * FROM a';
          if ($join) { $sql .= ' WHERE n > 1'; }
          echo (int) $db->row($sql)['n'], (int) $db->row('SELECT n FROM a', fn ($r) => $r)['n']; //! number, possible
        }
        final class Line {
          #[Column(type: 'integer')] private $count;
          function set($count) { $this->count = $count; }
          function a() { return (int) $this->count; } //! likely
        }
        (new Line())->set($_GET['n']);
        class A extends Illuminate\\Database\\Eloquent\\Model { protected $table = 'a', $fillable = ['n']; }
        function b(A $a) { $a->fill($_POST); return (int) $a->n; } //! possible
        """);
  }

  @Test
  void phpStringsDefineTables() {
    check(
        """
        function install($db) {
          $table = $db->prefix . 'notes';
          run("CREATE TABLE $table (id bigint(20), body text) $db->charset");
        }
        function a($db) { $row = $db->row("SELECT * FROM {$db->prefix}notes"); echo (int) $row->id, (int) $row->body; } //! number, likely
        """);
  }

  @Test
  void migrationsAndCastsTypeAModel() {
    check(
        """
        -- migrations/2021_01_01_change.php
        return new class {
          function up() { Schema::table('order_lines', function ($t) { $t->string('zip')->change(); $t->renameColumn('n', 'count'); }); }
          function down() { Schema::table('order_lines', function ($t) { $t->integer('zip')->change(); }); }
        };
        -- migrations/2020_01_01_create.php
        Schema::create('order_lines', function ($t) { $t->id(); $t->integer('zip'); $t->integer('n')->nullable(); $t->string('rank'); $t->integer('size'); });
        -- a.php
        class OrderLine extends Illuminate\\Database\\Eloquent\\Model {
          protected $casts = ['rank' => 'integer'];
          function getSizeAttribute($size) { return "$size px"; }
        }
        function a(OrderLine $line) { echo (int) $line->id, (int) $line->zip, (int) $line->count, (int) $line->rank, (int) $line->size; } //! number, likely, number, number, possible
        function b() { foreach (OrderLine::where('a', 1)->get() as $line) { echo (int) $line->id, (int) $line->zip; } } //! number, likely
        """);
  }

  @Test
  void doctrineMapsProperties() {
    check(
        """
        -- Tag.orm.xml
        <doctrine-mapping><entity name="Tag"><id name="id" type="bigint"/><field name="label"/></entity></doctrine-mapping>
        -- a.php
        final class Order {
          /** @ORM\\Column(type="decimal") */ private $total;
          #[ORM\\Column(length: 9, type: Types::STRING)] private $zip;
          function total() { return $this->total; }
          function zip() { return $this->zip; }
        }
        class Tag { protected $id, $label; function a() { echo (int) $this->id, (int) $this->label; } } //! number, likely
        function a(Order $order) { echo (int) $order->total(), (int) $order->zip(); } //! number, likely
        """);
  }
}
