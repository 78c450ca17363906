# An existing Rails app, with controllers in the scaffold's manner. docs/rails.md adds to it.
require 'logger'
require 'rails'
require 'active_record/railtie'
require 'action_controller/railtie'
require 'action_view/railtie'
require 'action_cable/engine'
require 'jbuilder'
require 'kaminari'

ENV['DATABASE_URL'] = "sqlite3:#{__dir__}/blog.sqlite3"

class Blog < Rails::Application
  config.load_defaults 6.1
  config.root = __dir__
  config.eager_load = false
  config.cache_classes = true
  config.secret_key_base = 'for tests only'
  config.logger = Logger.new($stderr, level: :fatal)
  config.public_file_server.enabled = true
  config.time_zone = 'Berlin'
  config.session_store :cookie_store, key: '_blog'
end

ActiveSupport.on_load(:action_controller) { wrap_parameters format: [:json] }
Blog.initialize!
ActionCable.server.config.cable = { 'adapter' => 'async' }

ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define do
  create_table :posts do |t|
    t.string :title
    t.string :format
    t.date :published_on
    t.decimal :price, precision: 8, scale: 2
    t.integer :status, default: 0
    t.json :settings
    t.timestamps
  end
  create_table(:comments) { |t| t.references :post; t.string :comment }
  create_table(:people) { |t| t.string :name; t.string :password_digest }
  create_table(:vehicles) { |t| t.string :type; t.string :name; t.integer :doors }
  create_table(:likes) { |t| t.references :subject, polymorphic: true }
end

Post.insert_all((1..60).map do |number|
  { title: "Post #{number}", published_on: '2026-01-31', created_at: Time.now, updated_at: Time.now }
end)

Rails.application.routes.draw do
  resources(:posts) { resources :comments }
  resources :people, :vehicles, :likes
end

run Rails.application
