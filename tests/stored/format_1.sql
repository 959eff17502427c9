-- A small warehouse of format 1. Never edit it: every later release must open it whole.
create table warehouse_format (format_version integer, result_tables varchar[]);
insert into warehouse_format values (1, ['auto_summary', 'package_manual_factors', 'runs']);

create table runs (
    review varchar, quarter varchar, scenario varchar, kind varchar, state varchar, title varchar, source varchar,
    rounding varchar, evaluation_date date, effective_date date, prior_effective_date date, run_at timestamp,
    run_id varchar, product_version varchar, input_hashes map(varchar, varchar)
);
insert into runs values
    ('fleet', '2019Q2', 'base', 'commercial_auto', 'CO', 'Fleet', '', 'filing', '2019-06-30', '2020-10-01',
        '2019-10-01', '2019-07-15 06:00:00', 'first', '0.1.0', map {'review.toml': 'aa'}),
    ('fleet', '2019Q3', 'base', 'commercial_auto', 'CO', 'Fleet', '', 'filing', '2019-09-30', '2021-01-01',
        '2020-01-01', '2019-10-15 06:00:00', 'second', '0.1.0', map {'review.toml': 'bb'}),
    ('shops', '2013Q4', 'low_cap', 'commercial_package', 'CO', 'Shops', '', 'none', '2013-12-31', null,
        null, '2014-01-15 06:00:00', 'third', '0.1.0', map {'review.toml': 'cc'});

create table auto_summary (
    review varchar, quarter varchar, scenario varchar, line varchar, coverage varchar,
    aggregate_loss_costs double, indicated_change double, filed_change double, is_subtotal boolean
);
insert into auto_summary values
    ('fleet', '2019Q2', 'base', 'all', 'all', 94000000, 0.071, 0.07, true),
    ('fleet', '2019Q3', 'base', 'all', 'all', 95000000, 0.09, 0.088, true);

create table package_manual_factors (
    review varchar, quarter varchar, scenario varchar, type_of_policy varchar, label varchar,
    property_pmf double, liability_pmf double, division_two_pmf double, other_divisions_pmf double
);
insert into package_manual_factors values ('shops', '2013Q4', 'low_cap', '031', 'Motel/Hotel', 0.95, 0.9, 0.9, 1);

create table locked_quarters (review varchar, quarter varchar, locked_at timestamp);
insert into locked_quarters values ('fleet', '2019Q2', '2019-08-01 09:00:00');

create schema latest;
create view latest.auto_summary as select * from main.auto_summary
where scenario = 'base'
    and (review, quarter) in (select review, max(quarter) from main.runs where scenario = 'base' group by review);
